package main

import (
	"math"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"testing"
)

func TestTheMemoryLimitHoldsBeforeTheInputIsRead(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(math.MaxInt64))
	path := filepath.Join(t.TempDir(), "large")
	err := newApp().Run([]string{"schedsat", "solve", "--memory-limit", "800MiB", path})
	if got := debug.SetMemoryLimit(-1); err == nil || got != 700<<20 {
		t.Errorf("with a missing file, the collector's limit is %d MiB and the error %v", got>>20, err)
	}

	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(path, 100<<20); err != nil {
		t.Fatal(err)
	}
	err = newApp().Run([]string{"schedsat", "solve", "--memory-limit", "64MiB", path})
	if err == nil || !isRefusal(err) || !strings.Contains(err.Error(), "does not fit in --memory-limit 64MiB") {
		t.Errorf("a file above the limit gives %v", err)
	}
}
