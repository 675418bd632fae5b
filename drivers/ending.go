package drivers

import (
	"regexp"
	"strings"
)

// ending is what a process left behind.
type ending struct {
	stdout, stderr []byte
	code           int
	crash          string // the signal that killed it, if one did
	stopped        bool   // a limit came first
}

var (
	// MiniSat says no more than INDETERMINATE.
	memoryComplaint = regexp.MustCompile(`(?i)out.of.memory|bad_alloc|cannot allocate|failed to (allocate|create new OS thread)|INDETERMINATE`)
	goCrash         = regexp.MustCompile(`(?m)^(fatal error|panic): .*`) // a stack trace follows it
)

// outOfMemory reports whether the process complained of memory.
func (e ending) outOfMemory() bool {
	return memoryComplaint.Match(e.stderr) || memoryComplaint.Match(e.stdout[max(0, len(e.stdout)-4096):])
}

// lastWords returns the line that most likely explains a failure.
func (e ending) lastWords() string {
	if cause := goCrash.Find(e.stderr); cause != nil {
		return string(cause)
	}
	text := strings.TrimSpace(string(e.stderr))
	if text == "" {
		text = strings.TrimSpace(string(e.stdout))
	}
	last := text[strings.LastIndexByte(text, '\n')+1:]
	if strings.HasPrefix(last, "v ") {
		return ""
	}
	return last
}
