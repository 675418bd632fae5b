package execute

import (
	"cmp"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/schedsat/schedsat/experiment/internal/campaign"
)

// thisHost describes the machine as far as the system tells.
func thisHost(parallel int) campaign.Host {
	host := campaign.Host{
		System:   runtime.GOOS + "/" + runtime.GOARCH,
		CPU:      cmp.Or(systemFact("/proc/cpuinfo", "model name"), "an unknown processor"),
		Cores:    runtime.NumCPU(),
		Memory:   systemFact("/proc/meminfo", "MemTotal"),
		Parallel: parallel,
	}
	host.Name, _ = os.Hostname()
	if release, err := os.ReadFile("/proc/sys/kernel/osrelease"); err == nil {
		host.Kernel = strings.TrimSpace(string(release))
	}
	if build, ok := debug.ReadBuildInfo(); ok {
		host.Runner = build.Main.Version
	}
	return host
}

// systemFact finds the line "key: value" in a file.
func systemFact(path, key string) string {
	text, _ := os.ReadFile(path)
	for line := range strings.Lines(string(text)) {
		if name, value, _ := strings.Cut(line, ":"); strings.TrimSpace(name) == key {
			return strings.TrimSpace(value)
		}
	}
	return ""
}
