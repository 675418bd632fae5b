package main

import (
	"cmp"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/gantt"
	"github.com/schedsat/schedsat/problem"
)

func ganttCommand() *cli.Command {
	return &cli.Command{
		Name:      "gantt",
		Usage:     "draw a schedule in the terminal, as SVG or as a page",
		ArgsUsage: "[RESULT]",
		Description: examples("Reads a result in any format that solve or decode writes. It does not check it; verify does.",
			"schedsat solve jobs.csv --machines 3 | schedsat gantt",
			"schedsat gantt result.json -o chart.svg",
			"schedsat gantt plan.xlsx -o plan.html",
			"schedsat gantt result.json --from 100 --to 250"),
		Flags: []cli.Flag{
			outputFlag(),
			&cli.StringFlag{Name: "format", Value: "text", Usage: "`FORMAT`: text, svg, html (a page with work lists) or table (the work lists alone)", DefaultText: "by the ending of -o, else text"},
			&cli.Float64Flag{Name: "from", Usage: "start the chart at `TIME`, in the unit of its axis", DefaultText: "the start"},
			&cli.Float64Flag{Name: "to", Usage: "end the chart at `TIME`", DefaultText: "the end"},
			&cli.IntFlag{Name: "width", Usage: "make a text chart `N` columns wide", DefaultText: "the terminal's, $COLUMNS or 100"},
		},
		Action: drawChart,
	}
}

func drawChart(c *cli.Context) error {
	format, err := formatFor(c, "text", "svg", "html", "table")
	if err := cmp.Or(wantArgs(c, 0, 1), checkOutput(c), err); err != nil {
		return err
	}
	isHandout := format == "html" || format == "table"
	if isHandout {
		if err := refuse(c, "does not go with the format "+format, "from", "to", "width"); err != nil {
			return err
		}
	}
	write, err := chartWriter(c, format)
	if err != nil {
		return err
	}
	return withInput(c.Args().First(), func(r io.Reader, name string) error {
		in, result, err := formats.ReadResult(r, name, nil)
		if err != nil {
			return err
		}
		if isHandout {
			return withOutput(c, func(w io.Writer) error { return formats.WriteResult(w, in, result, formats.Format(format)) })
		}
		chart := gantt.New(in, result)
		if err := zoom(c, &chart.View, in.Unit); err != nil {
			return err
		}
		return withOutput(c, func(w io.Writer) error { return write(chart, w) })
	})
}

// chartWriter returns the way of drawing that the flags and the terminal call for.
func chartWriter(c *cli.Context, format string) (func(*gantt.Chart, io.Writer) error, error) {
	output := c.String("output")
	switch {
	case format == "svg":
		return (*gantt.Chart).WriteSVG, nil
	case isPicture(output):
		return nil, usagef("cannot draw a %s file; write FILE.svg and convert that", filepath.Ext(output))
	}
	onScreen := (output == "" || output == "-") && isTerminal(os.Stdout)
	width, err := chartWidth(c, onScreen)
	colour := onScreen && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	return func(chart *gantt.Chart, w io.Writer) error { return chart.WriteText(w, width, colour) }, err
}

// isPicture reports whether a file's ending names a picture format other than SVG.
func isPicture(file string) bool {
	return slices.Contains([]string{".png", ".pdf", ".jpg", ".jpeg", ".gif"}, strings.ToLower(filepath.Ext(file)))
}

func chartWidth(c *cli.Context, onScreen bool) (int, error) {
	width := c.Int("width")
	if c.IsSet("width") && (width < gantt.MinWidth || width > gantt.MaxWidth) {
		return 0, usagef("--width must be from %d to %d", gantt.MinWidth, gantt.MaxWidth)
	}
	if width == 0 && onScreen {
		width, _, _ = term.GetSize(int(os.Stdout.Fd()))
	}
	if width <= 0 {
		width, _ = strconv.Atoi(os.Getenv("COLUMNS"))
	}
	return min(max(cmp.Or(width, 100), gantt.MinWidth), gantt.MaxWidth), nil
}

// zoom applies --from and --to.
func zoom(c *cli.Context, view *gantt.Span, unit problem.Unit) error {
	for _, edge := range []struct {
		flag string
		time *int64
	}{{"from", &view.Start}, {"to", &view.End}} {
		if !c.IsSet(edge.flag) {
			continue
		}
		ticks := math.Round(c.Float64(edge.flag) * math.Pow10(unit.Decimals))
		if math.IsNaN(ticks) || ticks < 0 || ticks > float64(problem.MaxTotal) {
			return usagef("--%s must be from 0 to %s", edge.flag, unit.Format(problem.MaxTotal))
		}
		*edge.time = int64(ticks)
	}
	if view.Start >= view.End {
		return usagef("the chart would run from %s to %s; --from must be less than --to", unit.Format(view.Start), unit.Format(view.End))
	}
	return nil
}
