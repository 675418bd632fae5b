package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/schedsat/schedsat"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:      "verify",
		Usage:     "check anyone's schedule, and any certificate or proof",
		ArgsUsage: "INSTANCE [RESULT]",
		Description: examples("Exits with 1 if the schedule breaks a rule or a claim is shown false.\n"+
			"Optimality is confirmed only by a certificate, --proof or --optimal; a valid schedule that is not optimal passes.",
			"schedsat solve jobs.txt --format json | schedsat verify jobs.txt",
			"schedsat verify shop.txt result.json --proof proof",
			"schedsat verify --optimal kpmtn.json my-schedule.csv"),
		Flags: slices.Concat(instanceFlags(), limitFlags(), []cli.Flag{
			&cli.BoolFlag{Name: "optimal", DisableDefaultText: true, Usage: "also solve the instance and print the gap to the optimum"},
			&cli.StringFlag{Name: "proof", Usage: "also check the proof of optimality that solve --proof kept in `DIR`", TakesFile: true},
			maxSizeFlag(), verboseFlag(),
			&cli.StringFlag{Name: "format", Value: "text", Usage: "`FORMAT`: text or json"},
			outputFlag(),
		}),
		Action: verify,
	}
}

// verdict is the output of verify. Times are exact decimals in the instance's unit.
type verdict struct {
	Format     int              `json:"format"`
	Valid      bool             `json:"valid"`  // a schedule was there, and passed
	Status     problem.Status   `json:"status"` // as far as it was confirmed
	Objective  json.Number      `json:"objective,omitempty"`
	LowerBound json.Number      `json:"lower_bound,omitempty"`
	ProvedBy   string           `json:"proved_by,omitempty"`
	RestsOn    problem.Evidence `json:"lower_bound_rests_on,omitempty"`
	Optimum    json.Number      `json:"optimum,omitempty"`
	Gap        json.Number      `json:"gap,omitempty"` // to the optimum, or else to the lower bound
	GapPercent json.Number      `json:"gap_percent,omitempty"`
}

func verify(c *cli.Context) error {
	format, err := formatFor(c, "text", "json")
	if err := errors.Join(wantArgs(c, 1, 2), err); err != nil {
		return err
	}
	if isStdin(c.Args().Get(0)) && isStdin(c.Args().Get(1)) {
		return usagef("the instance and the result cannot both be standard input")
	}
	in, err := readInstance(c, c.Args().First())
	if err != nil {
		return err
	}
	var claim problem.Result
	err = withInput(c.Args().Get(1), func(r io.Reader, name string) error {
		_, claim, err = formats.ReadResult(r, name, in)
		return err
	})
	if err != nil {
		return err
	}
	confirmed, best, err := grade(c, in, claim)
	if err != nil {
		return err
	}
	v := newVerdict(in, confirmed, best)
	return withOutput(c, func(w io.Writer) error {
		if format == "json" {
			return json.NewEncoder(w).Encode(v)
		}
		return v.write(w, claim.Status)
	})
}

func grade(c *cli.Context, in *problem.Instance, claim problem.Result) (confirmed, best problem.Result, err error) {
	if c.IsSet("proof") {
		err = withOptions(c, in, func(ctx context.Context, o schedsat.Options) (err error) {
			defer showStage(o, "checking the proof (Ctrl-C stops)")()
			confirmed, err = schedsat.VerifyProof(ctx, in, claim, c.String("proof"), o)
			return err
		})
		if err != nil || confirmed.Status == problem.Optimal || !c.Bool("optimal") {
			return confirmed, confirmed, err
		}
	}
	if !c.Bool("optimal") {
		confirmed, err = schedsat.Verify(in, claim)
		return confirmed, confirmed, err
	}
	err = withOptions(c, in, func(ctx context.Context, o schedsat.Options) (err error) {
		defer showProgress(&o, in)()
		confirmed, best, err = schedsat.Grade(ctx, in, claim, o)
		return err
	})
	return confirmed, best, err
}

func newVerdict(in *problem.Instance, confirmed, best problem.Result) verdict {
	number := func(ticks int64) json.Number { return json.Number(in.ObjectiveUnit().Format(ticks)) }
	v := verdict{Format: 1, Valid: confirmed.Status.HasSchedule(), Status: confirmed.Status, ProvedBy: best.ProvedBy, RestsOn: best.Evidence}
	if best.ProvedBy != "" {
		v.LowerBound = number(best.LowerBound)
	}
	if best.Status == problem.Optimal {
		v.Optimum = number(best.Objective)
	}
	if !v.Valid {
		return v
	}
	gap := confirmed.Objective - best.LowerBound
	if v.Objective = number(confirmed.Objective); gap == 0 {
		v.Status = problem.Optimal
	}
	if best.ProvedBy != "" {
		v.Gap = number(gap)
	}
	if best.LowerBound > 0 {
		v.GapPercent = json.Number(fmt.Sprintf("%.2f", 100*float64(gap)/float64(best.LowerBound)))
	}
	return v
}

func (v verdict) write(w io.Writer, claimed problem.Status) error {
	text := fmt.Sprintf("valid schedule, objective %s\n", v.Objective)
	if !v.Valid {
		text = fmt.Sprintf("no schedule to check: the result is %s\n", claimed)
	}
	gap := ""
	if v.Gap != "" {
		gap = ", gap " + string(v.Gap)
	}
	if v.GapPercent != "" {
		gap += fmt.Sprintf(" (%s%%)", v.GapPercent)
	}
	switch {
	case v.Status == problem.Optimal && v.ProvedBy != "":
		text += fmt.Sprintf("optimal, confirmed by %s%s\n", v.ProvedBy, gap)
	case v.Optimum != "":
		text += fmt.Sprintf("optimum %s%s\n", v.Optimum, gap)
	case v.LowerBound != "":
		text += fmt.Sprintf("lower bound %s, confirmed by %s%s\n", v.LowerBound, v.ProvedBy, gap)
	case v.Status == problem.Optimal:
		text += "optimal, since no objective is below 0\n"
	case claimed == problem.Optimal || claimed == problem.Infeasible:
		text += "its lower bound rests on the engine's word: it has no certificate and was not checked; --proof checks a proof, and --optimal searches\n"
	}
	_, err := io.WriteString(w, text+evidenceLines[v.RestsOn])
	return err
}

var evidenceLines = map[problem.Evidence]string{
	problem.ByCertificate: "the lower bound rests on a checked certificate\n",
	problem.ByProof:       "the lower bound rests on a checked proof\n",
	problem.ByEngine:      "the lower bound rests on the engine's word\n",
}
