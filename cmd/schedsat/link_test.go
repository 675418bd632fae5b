package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// A package such as net links the C library wherever a C compiler is installed. Its threads then
// reserve so much address space that the program cannot even start under `ulimit -v 1048576`.
func TestPlainBuildLinksNoC(t *testing.T) {
	list := exec.Command("go", "list", "-deps", "-f", "{{if .CgoFiles}}{{.ImportPath}}{{end}}", ".")
	list.Env = append(os.Environ(), "CGO_ENABLED=1", "GOOS=linux")
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	if packages := strings.Fields(string(out)); len(packages) > 0 {
		t.Errorf("the program depends on %v, which link the C library", packages)
	}
}
