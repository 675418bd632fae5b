package schedsat

import (
	"context"
	"errors"
	"fmt"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// Encode returns an instance as a formula, with the manifest for decoding its answers.
//
// With Options.Bound, the formula is satisfiable exactly if a schedule within the bound exists.
// Without, it minimises the objective between bounds that the native engine supplies. It is CNF or
// WCNF unless the encoding or Options.Engine asks for LP or SMT-LIB. The result is deterministic.
func Encode(ctx context.Context, in *problem.Instance, o Options) (*formats.Formula, *formats.Manifest, error) {
	if err := o.check(in); err != nil {
		return nil, nil, err
	}
	clauses := formats.OldWCNF
	if o.Bound != nil {
		clauses = formats.CNF
	}
	language, err := languageFor(in.Kind, o, []formats.Language{clauses, formats.LP, formats.SMT})
	switch {
	case err != nil:
		return nil, nil, err
	case len(o.Encodings) > 1 || o.Engine == EngineNative:
		return nil, nil, usageError{errors.New("a formula needs one encoding and a formula engine")}
	case language != clauses && language != formats.LP && language != formats.SMT:
		return nil, nil, usageError{errors.New("the sat engine needs a bound, and the maxsat engine takes none")}
	}
	goal, err := goalFor(ctx, in, o)
	if err != nil {
		return nil, nil, err
	}
	name := ""
	if len(o.Encodings) == 1 {
		name = o.Encodings[0]
	}
	return build(ctx, in, name, goal, language, true)
}

func goalFor(ctx context.Context, in *problem.Instance, o Options) (encoders.Goal, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	o.Threads = 1 // for the same formula on every machine
	board, native, open := openBoard(ctx, in, o, oracle.NoBound)
	if o.Bound == nil && !o.BasicBounds && open.Err() == nil {
		native.Tighten(open, board)
	}
	known, err := board.Result()
	goal := encoders.Goal{Lower: known.LowerBound, Upper: known.Objective, Minimise: o.Bound == nil, MaxSize: o.maxSize()}
	if !goal.Minimise {
		goal.Upper = o.limit()
	}
	return goal, errors.Join(err, ctx.Err())
}

// build encodes a goal with the named encoding or the default, and can put the manifest into the
// formula's comments.
func build(ctx context.Context, in *problem.Instance, name string, goal encoders.Goal, l formats.Language, annotate bool) (*formats.Formula, *formats.Manifest, error) {
	encoding, err := encodingFor(ctx, in, name, goal, l)
	if err != nil {
		return nil, nil, err
	}
	f, manifest, err := encoding.Encode(ctx, in, goal, l)
	if errors.Is(err, formats.ErrTooLarge) && goal.Plain {
		return nil, nil, fmt.Errorf("%w, since proofs and cross-checks do without the native engine's preprocessing; raise --max-size or choose another --encoding", err)
	}
	if errors.Is(err, formats.ErrTooLarge) {
		return nil, nil, fmt.Errorf("%w; raise --max-size, choose another --encoding, or solve with --engine native", err)
	}
	if err == nil && annotate {
		err = f.Embed(manifest)
	}
	return f, manifest, err
}
