package main

import (
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

func encodingsCommand() *cli.Command {
	return &cli.Command{
		Name:  "encodings",
		Usage: "list each problem's encodings, or its native methods and rules",
		Description: examples("These are the names that --encoding, --method and --off take.",
			"schedsat encodings", "schedsat encodings --problem pcmax --native"),
		Flags: append(tableFlags(),
			&cli.StringFlag{Name: "problem", Usage: fmt.Sprintf("list only `KIND`, one of %v", problem.Kinds())},
			&cli.BoolFlag{Name: "native", DisableDefaultText: true, Usage: "list the native methods and rules instead"}),
		Action: listEncodings,
	}
}

type encodingRow struct {
	Problem problem.Kind       `json:"problem"`
	Name    string             `json:"name"`
	Writes  []formats.Language `json:"writes"`
	Summary string             `json:"summary"`
}

func (r encodingRow) cells() []string {
	return []string{string(r.Problem), r.Name, joinLanguages(r.Writes), r.Summary}
}

type nativeRow struct {
	Problem problem.Kind `json:"problem"`
	Flag    string       `json:"flag"`
	Name    string       `json:"name"`
	Summary string       `json:"summary"`
}

func (r nativeRow) cells() []string { return []string{string(r.Problem), r.Flag, r.Name, r.Summary} }

func listEncodings(c *cli.Context) error {
	if err := wantArgs(c, 0, 0); err != nil {
		return err
	}
	kinds := problem.Kinds()
	if kind := problem.Kind(c.String("problem")); kind != "" {
		if err := kind.Validate(); err != nil {
			return usagef("%v", err)
		}
		kinds = []problem.Kind{kind}
	}
	if c.Bool("native") {
		return listNative(c, kinds)
	}
	var rows []encodingRow
	for _, kind := range kinds {
		for _, e := range schedsat.Encodings(kind) {
			all := []formats.Language{formats.CNF, formats.OldWCNF, formats.NewWCNF, formats.LP, formats.SMT}
			rows = append(rows, encodingRow{kind, e.Name, slices.DeleteFunc(all, func(l formats.Language) bool { return !e.Writes(l) }), e.Summary})
		}
	}
	return printTable(c, "problem name writes summary", rows)
}

func listNative(c *cli.Context, kinds []problem.Kind) error {
	var rows []nativeRow
	for _, kind := range kinds {
		for _, method := range schedsat.Methods(kind) {
			rows = append(rows, nativeRow{kind, "--method", method.Name, method.Summary})
		}
		for _, rule := range schedsat.Rules(kind) {
			rows = append(rows, nativeRow{kind, "--off", rule.Name, rule.Summary})
		}
	}
	return printTable(c, "problem flag name summary", rows)
}
