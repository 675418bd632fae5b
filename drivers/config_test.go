package drivers

import (
	"strings"
	"testing"
)

func TestLaterFilesReplaceAndExtend(t *testing.T) {
	var c Config
	for _, text := range []string{
		"solvers: [{name: a, command: [a]}, {name: b, command: [b]}]",
		"format: 1\nsolvers: [{name: c, command: [c]}, {name: a, command: [no-such-program]}]",
	} {
		if err := c.Load([]byte(text), "f"); err != nil {
			t.Fatal(err)
		}
	}
	_, err := c.Solvers()[0].Path()
	if len(c.Solvers()) != 3 || err == nil || !strings.Contains(err.Error(), `a is not installed: "no-such-program"`) {
		t.Fatalf("%d solvers, %v", len(c.Solvers()), err)
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"solvers: [{name: a, comand: [a]}]":                    `line 1: unknown key "comand"`,
		"solvers: [{name: a, command: [a, {formula}]}]":        "quote it",
		"solvers: [{name: a, command: a -q}]":                  "expected a list",
		"solvers: [{name: a}]":                                 "needs either a command",
		"solvers: [{name: a, command: [a], reads: [opb]}]":     `"opb"`,
		"solvers: [{name: a, command: [a], answer: xml}]":      `"xml"`,
		"solvers: [{name: a, command: [a], stop_signal: HUP}]": `"HUP"`,
		"format: 2": "newer",
	} {
		if err := new(Config).Load([]byte(text), "f"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", text, err)
		}
	}
}
