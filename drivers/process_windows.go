package drivers

import (
	"os"
	"os/exec"
	"strconv"
)

func isolate(*exec.Cmd) {}

// terminate ends the whole tree at once: Windows has no gentler signal for a console program.
func terminate(p *os.Process) error {
	return exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(p.Pid)).Run()
}

func kill(*os.Process) {}
