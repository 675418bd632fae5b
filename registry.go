package schedsat

import (
	"fmt"
	"slices"

	"github.com/schedsat/schedsat/encoders"
	kpmtnencoders "github.com/schedsat/schedsat/encoders/kpmtn"
	overloadencoders "github.com/schedsat/schedsat/encoders/overload"
	pcmaxencoders "github.com/schedsat/schedsat/encoders/pcmax"
	pjsspencoders "github.com/schedsat/schedsat/encoders/pjssp"
	shopencoders "github.com/schedsat/schedsat/encoders/shop"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/kpmtn"
	"github.com/schedsat/schedsat/oracle/overload"
	"github.com/schedsat/schedsat/oracle/pcmax"
	"github.com/schedsat/schedsat/oracle/pjssp"
	"github.com/schedsat/schedsat/oracle/shop"
	"github.com/schedsat/schedsat/problem"
)

// toolkit is everything that the search needs to know about one problem.
type toolkit struct {
	oracle    oracle.Oracle
	family    encoders.Family
	search    Search   // the default order of decision calls
	near      bool     // the encodings heed Goal.Near, so that by default a descent replaces that order
	portfolio []string // encodings that run side by side when threads allow and none is named; a default that is not among them replaces the first
}

// toolkitFor is the registry of problems. One that it lacks has no encodings, methods or rules.
func toolkitFor(kind problem.Kind) toolkit {
	switch kind {
	case problem.PCmax:
		return toolkit{oracle: pcmax.Oracle(), family: pcmaxencoders.Family(), search: SearchDown, portfolio: []string{"bdd-tight", "binmerge"}}
	case problem.KPmtn:
		return toolkit{oracle: kpmtn.Oracle(), family: kpmtnencoders.Family(), search: SearchBinary}
	case problem.Overload:
		return toolkit{oracle: overload.Oracle(), family: overloadencoders.Family(), search: SearchBinary}
	case problem.PJSSP:
		return toolkit{oracle: pjssp.Oracle(), family: pjsspencoders.Family(), search: SearchBinary, near: true}
	case problem.Shop:
		return toolkit{oracle: shop.Oracle(), family: shopencoders.Family(), search: SearchBinary, near: true}
	}
	return toolkit{}
}

// checkRegistered returns an error for a problem that the registry lacks.
func checkRegistered(kind problem.Kind) error {
	if toolkitFor(kind).oracle.New == nil {
		return usageError{fmt.Errorf("no engine solves the problem %q", kind)}
	}
	return nil
}

// Encodings lists the encodings of a problem, whose names Options.Encodings takes.
func Encodings(kind problem.Kind) []encoders.Encoding { return toolkitFor(kind).family.Encodings }

// Methods lists the native exact searches of a problem, whose names Options.Method takes.
func Methods(kind problem.Kind) []oracle.Choice { return toolkitFor(kind).oracle.Methods }

// Rules lists the devices of a problem's native engine that Options.Off can switch off.
func Rules(kind problem.Kind) []oracle.Choice { return toolkitFor(kind).oracle.Rules }

func findEncoding(kind problem.Kind, name string) (encoders.Encoding, error) {
	var names []string
	for _, e := range Encodings(kind) {
		if e.Name == name {
			return e, nil
		}
		names = append(names, e.Name)
	}
	return encoders.Encoding{}, unknown(string(kind)+" encoding", name, names)
}

func checkChoice(what, name string, choices []oracle.Choice) error {
	names := make([]string, len(choices))
	for i, c := range choices {
		names[i] = c.Name
	}
	if !slices.Contains(names, name) {
		return unknown(what, name, names)
	}
	return nil
}
