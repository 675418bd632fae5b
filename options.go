package schedsat

import (
	"cmp"
	"errors"
	"fmt"
	"log"
	"runtime"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/problem"
)

// Engine is a way to search.
type Engine string

// The engines.
const (
	EngineAuto   Engine = "auto"   // native on all threads, unless an encoding, a solver or a search order is named
	EngineNative Engine = "native" // no formulas
	EngineSAT    Engine = "sat"    // one CNF for each bound asked about
	EngineMaxSAT Engine = "maxsat" // one WCNF
	EngineILP    Engine = "ilp"    // one integer program
	EngineSMT    Engine = "smt"    // one SMT-LIB script
)

// Search is an order of decision calls.
type Search string

// The orders.
const (
	SearchDown   Search = "down"   // one below the best schedule, until that fails
	SearchUp     Search = "up"     // the lower bound, until that succeeds
	SearchBinary Search = "binary" // the lower bound once, then the middle of the gap
)

// DefaultMaxSize is the default of Options.MaxSize.
const DefaultMaxSize = 50_000_000

// Options steer solving and encoding. The zero value asks for the fastest route to the optimum.
// The time limit is the context's deadline.
type Options struct {
	Engine    Engine
	Encodings []string // names from Encodings; several run side by side
	Solver    string   // an entry of solvers.yaml
	Method    string   // a name from Methods; the default is the best mix
	Off       []string // names from Rules, to switch off
	Search    Search   // the default depends on the problem

	Bound       *int64 // only schedules with at most this objective count
	BasicBounds bool   // start from the textbook bound and the list schedule alone
	CrossCheck  bool   // solve by formula and natively, and fail if they disagree

	Threads     int    // the default is the number of cores, up to 8
	Seed        uint64 // with one thread, a finished native run repeats exactly
	MemoryLimit int64  // bytes, for the native engine (by default 1 GiB of tables) and on Linux for each solver
	MaxSize     int64  // the most clauses of a formula; more give formats.ErrTooLarge

	Keep        string // a folder that keeps every formula and answer
	SolversFile string // entries laid over the embedded solvers.yaml

	// Progress, if set, hears of the bounds several times a second. Upper is the objective to beat:
	// that of the best schedule, or one above Bound if that is less.
	Progress func(lower, upper int64)
	// Log, if set, gets a line for each new bound and schedule with its source, and for each solver call.
	Log *log.Logger

	plain bool // formulas and lower bounds must owe nothing to the native engine
}

// ErrUsage marks errors in the options or the instance, as opposed to failures while solving.
var ErrUsage = errors.New("bad usage")

type usageError struct{ error }

func (usageError) Is(target error) bool { return target == ErrUsage }

func unknown(what, name string, choices []string) error {
	return usageError{fmt.Errorf("unknown %s %q; choose from %s", what, name, strings.Join(choices, ", "))}
}

func (o *Options) threads() int   { return cmp.Or(o.Threads, min(runtime.GOMAXPROCS(0), 8)) }
func (o *Options) maxSize() int64 { return cmp.Or(o.MaxSize, DefaultMaxSize) }

func (o *Options) logf(format string, args ...any) {
	if o.Log != nil {
		o.Log.Printf(format, args...)
	}
}

// limit returns the largest objective that counts. No schedule is worth considering beyond the
// limits of an instance, so a larger bound is lowered to where sums cannot overflow.
func (o *Options) limit() int64 {
	if o.Bound == nil {
		return oracle.NoBound
	}
	return min(*o.Bound, problem.MaxTotal)
}

func (o *Options) namesFormula() bool {
	return len(o.Encodings) > 0 || o.Solver != "" || o.Search != ""
}

func (o *Options) usesFormula() bool {
	return o.Engine != EngineNative && (o.namesFormula() || cmp.Or(o.Engine, EngineAuto) != EngineAuto)
}

// check validates the instance, and the options that need no solvers.yaml.
func (o *Options) check(in *problem.Instance) error {
	if err := in.Validate(); err != nil {
		return usageError{err}
	}
	if err := checkRegistered(in.Kind); err != nil {
		return err
	}
	engines, searches := []string{"auto", "native", "sat", "maxsat", "ilp", "smt"}, []string{"down", "up", "binary"}
	switch {
	case o.Engine != "" && !slices.Contains(engines, string(o.Engine)):
		return unknown("engine", string(o.Engine), engines)
	case o.Search != "" && !slices.Contains(searches, string(o.Search)):
		return unknown("search order", string(o.Search), searches)
	case o.Threads < 0 || o.Threads > 1024 || o.MemoryLimit < 0 || o.MaxSize < 0 || o.limit() < 0:
		return usageError{errors.New("bounds and limits cannot be negative, and threads go up to 1024")}
	case o.CrossCheck: // takes options for both sides
	case o.Engine == EngineNative && o.namesFormula():
		return usageError{errors.New("the native engine takes no encoding, solver or search order")}
	case o.usesFormula() && o.Method != "":
		return usageError{errors.New("a native method does not go with a formula engine, except in a cross-check")}
	}
	return cmp.Or(o.checkNames(in.Kind), o.checkMemory(in))
}

func (o *Options) checkNames(kind problem.Kind) error {
	for _, name := range o.Encodings {
		if _, err := findEncoding(kind, name); err != nil {
			return err
		}
	}
	for _, rule := range o.Off {
		if err := checkChoice(string(kind)+" rule", rule, Rules(kind)); err != nil {
			return err
		}
	}
	if o.Method != "" {
		return checkChoice(string(kind)+" method", o.Method, Methods(kind))
	}
	return nil
}

// newEngine prepares the native engine for an instance with at least one job.
func (o *Options) newEngine(in *problem.Instance) oracle.Engine {
	share := o.engineShare(in)
	share.Seed, share.Off = o.Seed, map[string]bool{}
	for _, rule := range o.Off {
		share.Off[rule] = true
	}
	if share.Threads < o.threads() {
		o.logf("the memory limit has room for %d of the %d threads", share.Threads, o.threads())
	}
	return toolkitFor(in.Kind).oracle.New(in, share)
}
