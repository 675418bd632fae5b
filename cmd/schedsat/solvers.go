package main

import (
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/formats"
)

func solversCommand() *cli.Command {
	return &cli.Command{
		Name:  "solvers",
		Usage: "list the configured solvers and whether they are installed",
		Description: examples("Without --solver, the first installed one that reads the formula is used.",
			"schedsat solvers", "schedsat solvers --solvers my-solvers.yaml --format json"),
		Flags:  append(tableFlags(), solversFileFlag()),
		Action: listSolvers,
	}
}

type solverRow struct {
	Name      string             `json:"name"`
	Reads     []formats.Language `json:"reads"`
	Proofs    bool               `json:"proofs"`
	Installed bool               `json:"installed"`
	Where     string             `json:"where"`
}

func (r solverRow) cells() []string {
	proofs := "-"
	if r.Proofs {
		proofs = "drat"
	}
	return []string{r.Name, joinLanguages(r.Reads), proofs, r.Where}
}

func joinLanguages(languages []formats.Language) string {
	names := make([]string, len(languages))
	for i, l := range languages {
		names[i] = string(l)
	}
	return strings.Join(names, ",")
}

func listSolvers(c *cli.Context) error {
	if err := wantArgs(c, 0, 0); err != nil {
		return err
	}
	config, err := schedsat.Solvers(c.String("solvers"))
	if err != nil {
		return err
	}
	var rows []solverRow
	for _, s := range config.Solvers() {
		path, err := s.Path()
		if err != nil {
			path = "not installed"
		} else if s.Bundled() {
			path = "bundled"
		}
		rows = append(rows, solverRow{s.Name(), s.Languages(), s.Proves(), err == nil, path})
	}
	return printTable(c, "name reads proofs where", rows)
}
