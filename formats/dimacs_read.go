package formats

// The reader takes files as they come: clauses that span or share lines, wrong counts in the
// header, a missing last 0, SATLIB's % trailer, and WCNF with a top weight, without one, or without
// a header. Solvers only ever see the clauses written afresh.

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
)

const (
	maxFormulaLine = 1 << 27
	maxSoftWeight  = 1 << 62 // the sum of all soft weights stays below it
	hardWeight     = -1
)

// ReadFormula reads a CNF or WCNF of at most limit clauses and 8*limit literals. It also returns
// the number of variables that the file has; the formula adds one for each empty clause.
func ReadFormula(ctx context.Context, r io.Reader, name string, limit int64) (*Formula, int, error) {
	plain, err := Decompress(r)
	if err != nil {
		return nil, 0, &InputError{File: name, Err: err}
	}
	p := &dimacsReader{language: NewWCNF, top: math.MaxUint64, limit: min(limit, math.MaxInt64/8)}
	lines := bufio.NewScanner(plain)
	lines.Buffer(make([]byte, 1<<16), maxFormulaLine)
	lines.Split(scanAnyLines)
	for number := 1; lines.Scan(); number++ {
		line := bytes.TrimSpace(lines.Bytes())
		if bytes.HasPrefix(line, []byte("%")) {
			break
		}
		if err := p.line(line); err != nil {
			return nil, 0, &InputError{File: name, Line: number, Err: err}
		}
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return nil, 0, &InputError{File: name, Err: fmt.Errorf("a line is longer than the limit of %d MiB", maxFormulaLine>>20)}
	}
	if err := cmp.Or(lines.Err(), p.finish()); err != nil {
		return nil, 0, &InputError{File: name, Err: err}
	}
	f, err := NewClauses(ctx, p.language, math.MaxInt64, p.replay)
	return f, int(p.variables), err
}

// scanAnyLines is bufio.ScanLines, except that a lone carriage return also ends a line. Otherwise
// a file with such lines would pass for one comment.
func scanAnyLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	line, _, _ = bytes.Cut(data, []byte("\n"))
	if end := bytes.IndexByte(line, '\r'); end >= 0 && end+1 < len(line) {
		return end + 1, line[:end], nil
	}
	return bufio.ScanLines(data, atEOF)
}

type dimacsReader struct {
	language  Language
	top       uint64
	limit     int64
	hasHeader bool
	hasText   bool
	open      bool // within a clause
	variables int64
	clauses   int64
	announced uint64 // clauses, by the header
	total     int64
	lits      []Lit   // each clause ends in 0
	weights   []int64 // one a clause, for WCNF
}

func (p *dimacsReader) line(line []byte) error {
	if len(line) == 0 {
		return nil
	}
	p.hasText = true
	switch line[0] {
	case 'c':
		return nil
	case 'p':
		return p.header(bytes.Fields(line))
	}
	for word := range bytes.FieldsSeq(line) {
		if err := p.word(word); err != nil {
			return err
		}
	}
	return nil
}

func (p *dimacsReader) header(words [][]byte) error {
	if p.hasHeader || p.clauses > 0 {
		return errors.New("the header must come once, before the clauses")
	}
	p.hasHeader = true
	switch {
	case len(words) == 4 && string(words[1]) == "cnf":
		p.language = CNF
	case (len(words) == 4 || len(words) == 5) && string(words[1]) == "wcnf":
		p.language = OldWCNF
	default:
		return errors.New(`expected "p cnf VARIABLES CLAUSES" or "p wcnf VARIABLES CLAUSES [TOP]"`)
	}
	for i, word := range words[2:] {
		n, err := strconv.ParseUint(string(word), 10, 64)
		switch {
		case err != nil:
			return fmt.Errorf("%.40q in the header is not a whole number", word)
		case i == 0 && n > uint64(p.variableLimit()):
			return fmt.Errorf("%w: it has %d variables and the limit is %d", ErrTooLarge, n, p.variableLimit())
		case i == 0:
			p.variables = int64(n)
		case i == 1:
			p.announced = n
		case i == 2:
			p.top = n
		}
	}
	return nil
}

func (p *dimacsReader) variableLimit() int64 { return min(p.limit, maxVar/2) }

func (p *dimacsReader) word(word []byte) error {
	if !p.open {
		p.open = true
		if p.clauses++; p.clauses > p.limit {
			return fmt.Errorf("%w: it has more than %d clauses", ErrTooLarge, p.limit)
		}
		if p.language != CNF {
			return p.weight(word)
		}
	}
	n, err := strconv.ParseInt(string(word), 10, 32)
	if err != nil {
		return fmt.Errorf("%.40q is not a literal", word)
	}
	if p.variables = max(p.variables, n, -n); p.variables > p.variableLimit() || int64(len(p.lits)) > 8*p.limit {
		return fmt.Errorf("%w: the limits are %d variables and %d literals", ErrTooLarge, p.variableLimit(), 8*p.limit)
	}
	p.lits, p.open = append(p.lits, Lit(n)), n != 0
	return nil
}

func (p *dimacsReader) weight(word []byte) error {
	weight, err := strconv.ParseUint(string(word), 10, 64)
	switch {
	case string(word) == "h" || err == nil && weight >= p.top:
		p.weights = append(p.weights, hardWeight)
	case err != nil && p.hasHeader && word[0] == '-':
		return fmt.Errorf("the weight %.40q is negative; weights start at 0", word)
	case err != nil && word[0] == '-':
		return fmt.Errorf(`the weight %.40q is negative: a file without a "p cnf" header is WCNF, whose clauses start with a weight`, word)
	case err != nil && !p.hasHeader:
		return fmt.Errorf(`%.40q is not a weight: a file without a "p cnf" header is WCNF, whose weights are whole numbers`, word)
	case err != nil:
		return fmt.Errorf("%.40q is not a weight: weights are whole numbers", word)
	case weight >= uint64(maxSoftWeight-p.total):
		return errors.New("the soft weights add up to 2^62 or more")
	default:
		p.total += int64(weight)
		p.weights = append(p.weights, int64(weight))
	}
	return nil
}

func (p *dimacsReader) finish() error {
	switch {
	case !p.hasText:
		return errors.New("the file is empty")
	case p.open && (len(p.lits) == 0 || p.lits[len(p.lits)-1] == 0):
		return errors.New("the last clause is cut off after its weight")
	case p.open:
		p.lits = append(p.lits, 0)
	case p.endsInStrayZero():
		return errors.New("a lone 0 follows the clauses that the header announces; remove it, or count it in the header if an empty clause is meant")
	}
	return nil
}

// endsInStrayZero recognises what is left of SATLIB's trailer when only its % is deleted. As an empty
// clause it would make any formula unsatisfiable.
func (p *dimacsReader) endsInStrayZero() bool {
	n := len(p.lits)
	return p.language == CNF && uint64(p.clauses) == p.announced+1 && n > 1 && p.lits[n-2] == 0
}

func (p *dimacsReader) replay(b *Builder) {
	b.NewBlock(p.variables)
	start, clause := 0, 0
	for end, l := range p.lits {
		if l != 0 {
			continue
		}
		if p.language == CNF || p.weights[clause] == hardWeight {
			b.Add(p.lits[start:end]...)
		} else {
			b.Soft(p.weights[clause], p.lits[start:end]...)
		}
		start, clause = end+1, clause+1
	}
}
