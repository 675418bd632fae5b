package number

// All times of a file share one tick, which is known only once the last of them has been seen.
// Rather than keep every value as text, a reader converts as it goes, and starts again when a value
// needs a finer tick. The tick only ever shrinks, and nearly always settles in the first few rows.

import (
	"errors"
	"fmt"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/problem"
)

// MaxDecimals is the finest precision of a time.
const MaxDecimals = 15

const roundAdvice = "give --round 3 to round every time to 3 decimals"

var errRestart = errors.New("the tick has changed")

// Scale turns the times of one file into ticks. The zero Scale finds the coarsest tick, by powers
// of ten of the file's unit, that holds every time exactly.
type Scale struct {
	shown    problem.Unit
	unit     unit   // that shown.Name stands for
	fixed    bool   // the tick was given
	declared string // the unit of numbers that stand alone, if the file says
	finest   string // the value that needed the most decimals
	bare     bool   // some number had no unit at all
	strict   bool   // such numbers are known to be ambiguous
	days     bool   // some time had a term in days or weeks
	rounds   bool
	roundTo  int // decimals
}

// Fixed returns a Scale that refuses times between the ticks of u.
func Fixed(u problem.Unit) *Scale { return &Scale{shown: u, unit: unitNamed(u.Name), fixed: true} }

// Rounding returns a Scale that rounds each time to the nearest with so many decimals, in the unit
// in which it is written.
func Rounding(decimals int) *Scale { return &Scale{rounds: true, roundTo: decimals} }

// Unit returns the unit of the ticks.
func (s *Scale) Unit() problem.Unit { return s.shown }

// Settle calls read until one call has seen the same tick throughout. Each call must start afresh,
// and must return the errors of s, wrapped or not.
func (s *Scale) Settle(read func() error) error {
	for {
		err := read()
		// Among times in seconds a bare number is seconds. Among hours it could be anything: the
		// next call fails at the first one, with its line.
		if err == nil && s.bare && s.unit != noUnit && s.unit != second && !s.strict {
			s.strict = true
		} else if !errors.Is(err, errRestart) {
			return err
		}
	}
}

// Declare gives the unit of the numbers that stand alone. It need not be a unit of time.
func (s *Scale) Declare(name string) error {
	switch {
	case s.declared == name || s.fixed && s.unit == noUnit:
		return nil
	case s.declared != "":
		return fmt.Errorf("the unit is both %s and %s", input.Quote(s.declared), input.Quote(name))
	case s.fixed:
		s.declared = name
	default:
		*s = Scale{shown: problem.Unit{Name: name}, unit: unitNamed(name), declared: name, rounds: s.rounds, roundTo: s.roundTo}
	}
	return errRestart
}

// Refine makes the tick no coarser than that many decimals.
func (s *Scale) Refine(decimals int) error {
	if decimals <= s.shown.Decimals {
		return nil
	}
	s.shown.Decimals = decimals
	return errRestart
}

// Ticks reads a time. A number that stands alone is in the unit named, or else in the declared one.
func (s *Scale) Ticks(text, unitName string) (int64, error) {
	if unitName == "" {
		unitName = s.declared
	}
	if unitName == "" && s.fixed {
		unitName = s.shown.Name
	}
	if value, ok := short(text, s.shown.Decimals); ok && unitName == s.shown.Name {
		s.bare = s.bare || unitName == "" && value != 0
		return value, nil
	}
	ticks, err := s.convert(text, unitNamed(unitName))
	if err != nil {
		return 0, fmt.Errorf("%s %w", input.Quote(text), err)
	}
	return ticks, nil
}

func (s *Scale) convert(text string, implied unit) (int64, error) {
	if point := strings.IndexByte(text, '.'); s.rounds && point >= 0 && strings.Trim(text[point+1:], "0123456789") == "" {
		text = text[:min(len(text), point+s.roundTo+2)] // the digits after the one that decides may be too many to read
	}
	value, err := parseSpan(text, implied)
	if err == nil && s.rounds {
		value, err = value.rounded(s.roundTo)
	}
	if err != nil || value.amount.digits == 0 {
		return 0, err
	}
	if err := s.admit(value.unit); err != nil {
		return 0, err
	}
	s.days = s.days || value.days
	return s.place(value, text)
}

// place returns a value in ticks, or refines the tick if it lies between two.
func (s *Scale) place(value span, text string) (int64, error) {
	for decimals := s.shown.Decimals; decimals <= MaxDecimals; decimals++ {
		ticks, exact, err := value.ticks(s.unit, decimals)
		switch {
		case errors.Is(err, errLarge) && decimals > s.shown.Decimals:
			return 0, fmt.Errorf("%w; %s", errDigits, roundAdvice)
		case errors.Is(err, errLarge):
			return 0, s.tooLarge()
		case err != nil || exact && decimals == s.shown.Decimals:
			return ticks, err
		case s.fixed:
			return 0, fmt.Errorf("is not a multiple of %s, the step in which the instance counts time", s.shown.Format(1))
		case exact:
			s.finest = text
			return 0, s.Refine(decimals)
		}
	}
	return 0, fmt.Errorf("has more than %d decimals; %s", MaxDecimals, roundAdvice)
}

// admit moves to the unit of a value, or among several to the smallest, but not below seconds.
func (s *Scale) admit(u unit) error {
	next := u
	switch {
	case s.fixed:
		return nil
	case u == noUnit && s.strict:
		return fmt.Errorf("has no unit, but other times are in %s; give it one", s.shown.Name)
	case u == noUnit:
		s.bare = true
		return nil
	case s.unit == noUnit && s.declared != "":
		return fmt.Errorf("cannot be converted to the unit %s", input.Quote(s.declared))
	case s.unit != noUnit && s.unit != u:
		next = max(second, min(s.unit, u))
	}
	if next == s.unit {
		return nil
	}
	s.unit, s.shown, s.finest = next, problem.Unit{Name: units[next].name}, ""
	return errRestart
}

// Time reads a time of an instance, which lies from 0 to problem.MaxValue ticks. Its errors start
// with what the time stands for.
func (s *Scale) Time(what, text, unitName string) (int64, error) {
	ticks, err := s.Ticks(text, unitName)
	switch {
	case err != nil:
		return 0, fmt.Errorf("%s %w", what, err)
	case ticks < 0:
		return 0, fmt.Errorf("%s %s is negative", what, input.Quote(text))
	case ticks > problem.MaxValue:
		return 0, fmt.Errorf("%s %s %w", what, input.Quote(text), s.tooLarge())
	}
	return ticks, nil
}

func (s *Scale) tooLarge() error {
	limit := s.shown.Format(problem.MaxValue)
	if s.finest == "" {
		return fmt.Errorf("is above the limit of %s", limit)
	}
	return fmt.Errorf("is above the limit of %s that goes with the %d decimals of %s; %s",
		limit, s.shown.Decimals, input.Quote(s.finest), roundAdvice)
}

// Flag reads a time that was given beside the file, in which a bare number is in the file's unit.
func (s *Scale) Flag(what, text string) (int64, error) {
	if s.declared != "" {
		return s.Time(what, text, "")
	}
	return s.Time(what, text, s.shown.Name)
}
