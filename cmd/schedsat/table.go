package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/urfave/cli/v2"
)

func tableFlags() []cli.Flag {
	return []cli.Flag{outputFlag(), &cli.StringFlag{Name: "format", Value: "text", Usage: "`FORMAT`: text, json or csv"}}
}

// printTable prints a list under the tableFlags: as JSON, or as the cells of each row under a header.
func printTable[Row interface{ cells() []string }](c *cli.Context, header string, rows []Row) error {
	format, err := formatFor(c, "text", "json", "csv")
	if err != nil {
		return err
	}
	lines := [][]string{strings.Fields(header)}
	for _, row := range rows {
		lines = append(lines, row.cells())
	}
	return withOutput(c, func(w io.Writer) error {
		switch format {
		case "json":
			encoder := json.NewEncoder(w)
			encoder.SetIndent("", "  ")
			return encoder.Encode(append([]Row{}, rows...))
		case "csv":
			return csv.NewWriter(w).WriteAll(lines)
		}
		aligned := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
		for _, line := range lines {
			fmt.Fprintln(aligned, strings.Join(line, "\t"))
		}
		return aligned.Flush()
	})
}
