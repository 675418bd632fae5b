package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat"
)

func boundsCommand() *cli.Command {
	return &cli.Command{
		Name:      "bounds",
		Usage:     "list each lower bound and heuristic with its value and time",
		ArgsUsage: "[INSTANCE]",
		Description: examples("Each runs on its own. A dash means that it stood aside or that time ran out.",
			"schedsat bounds jobs.txt", "schedsat bounds shop.txt --format csv"),
		Flags:  slices.Concat(instanceFlags(), limitFlags(), tableFlags(), []cli.Flag{boundsFlag()}),
		Action: bounds,
	}
}

type boundRow struct {
	Name    string      `json:"name"`
	Side    string      `json:"side"`
	Value   json.Number `json:"value,omitempty"`
	Seconds float64     `json:"seconds"`
}

func (r boundRow) cells() []string {
	return []string{r.Name, r.Side, cmp.Or(string(r.Value), "-"), fmt.Sprintf("%.6f", r.Seconds)}
}

func bounds(c *cli.Context) error {
	if err := wantArgs(c, 0, 1); err != nil {
		return err
	}
	in, err := readInstance(c, c.Args().First())
	if err != nil {
		return err
	}
	var reports []schedsat.BoundReport
	err = withOptions(c, in, func(ctx context.Context, o schedsat.Options) (err error) {
		reports, err = schedsat.Bounds(ctx, in, o)
		return err
	})
	if err != nil {
		return err
	}
	rows := make([]boundRow, len(reports))
	for i, r := range reports {
		rows[i] = boundRow{Name: r.Name, Side: "lower", Seconds: r.Elapsed.Seconds()}
		if r.Heuristic {
			rows[i].Side = "upper"
		}
		if r.Reported {
			rows[i].Value = json.Number(in.ObjectiveUnit().Format(r.Value))
		}
	}
	return printTable(c, "name side value seconds", rows)
}
