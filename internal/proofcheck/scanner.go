package proofcheck

// The one reader of DIMACS, of DRAT as text and in binary, and of the words of atoms.txt.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
)

// A lit is the number of a variable, or its negative, as in DIMACS.
type lit int32

func (l lit) variable() int { return int(max(l, -l)) }

func highestVariable(clause []lit) (highest int64) {
	for _, l := range clause {
		highest = max(highest, int64(l.variable()))
	}
	return highest
}

const (
	maxVariable = 1<<31 - 1
	maxNumber   = 1 << 61 // of either sign, so that three of them add up without overflow
	longestWord = 16
	bufferSize  = 1 << 16
	endOfFile   = -1
)

type scanner struct {
	ctx    context.Context
	name   string
	reader io.Reader
	buffer []byte
	rest   []byte // the unread part of the buffer
	err    error  // why nothing more can be read
	line   int64  // or the number of the step, in binary
	binary bool

	variables, clauses int64 // by the header
	longest            int   // the most literals that a clause may have
	clause             []lit // valid until the next one is read
}

func newScanner(ctx context.Context, name string, r io.Reader) *scanner {
	return &scanner{ctx: ctx, name: name, reader: r, buffer: make([]byte, bufferSize), line: 1}
}

// failed returns the reason why reading stopped, unless that was the end of the file.
func (s *scanner) failed() error {
	if errors.Is(s.err, io.EOF) {
		return nil
	}
	return s.err
}

// locate says where an error arose. A failure to read comes first, since it explains the rest.
func (s *scanner) locate(err error) error {
	switch {
	case err == nil:
		return nil
	case s.failed() != nil:
		return fmt.Errorf("%s: %w", s.name, s.err)
	case s.binary:
		return fmt.Errorf("%s, step %d: %w", s.name, s.line, err)
	}
	return fmt.Errorf("%s, line %d: %w", s.name, s.line, err)
}

func (s *scanner) errorf(format string, args ...any) error {
	return s.locate(fmt.Errorf(format, args...))
}

// peek returns the next byte, or endOfFile.
func (s *scanner) peek() int {
	if len(s.rest) == 0 {
		return s.refill()
	}
	return int(s.rest[0])
}

func (s *scanner) refill() int {
	if s.err == nil {
		s.err = s.ctx.Err()
	}
	n := 0
	for s.err == nil && n < len(s.buffer) {
		var more int
		more, s.err = s.reader.Read(s.buffer[n:])
		n += more
	}
	if s.rest = s.buffer[:n]; n == 0 {
		return endOfFile
	}
	return int(s.rest[0])
}

// skip drops the byte that peek has returned.
func (s *scanner) skip() { s.rest = s.rest[1:] }

func isSpace(c int) bool { return c == ' ' || c == '\n' || c == '\r' || c == '\t' }

func (s *scanner) skipSpace() {
	for c := s.peek(); isSpace(c); c = s.peek() {
		if c == '\n' {
			s.line++
		}
		s.skip()
	}
}

// more skips white space and comments, and reports whether anything follows.
func (s *scanner) more() bool {
	for s.skipSpace(); s.peek() == 'c'; s.skipSpace() {
		for c := s.peek(); c != '\n' && c != endOfFile; c = s.peek() {
			s.skip()
		}
	}
	return s.peek() != endOfFile
}

func (s *scanner) moreOnLine() bool {
	for c := s.peek(); isSpace(c) && c != '\n'; c = s.peek() {
		s.skip()
	}
	return s.peek() != '\n' && s.peek() != endOfFile
}

func (s *scanner) word() string {
	var word []byte
	s.skipSpace()
	for c := s.peek(); !isSpace(c) && c != endOfFile && len(word) < longestWord; c = s.peek() {
		word = append(word, byte(c))
		s.skip()
	}
	return string(word)
}

// number reads a whole number from least to most.
func (s *scanner) number(what string, least, most int64) (int64, error) {
	s.skipSpace()
	var n, sign, digits int64 = 0, 1, 0
	if s.peek() == '-' {
		sign = -1
		s.skip()
	}
	c := s.peek()
	for ; '0' <= c && c <= '9' && n <= maxNumber/10; c = s.peek() {
		n, digits = 10*n+int64(c-'0'), digits+1
		s.skip()
	}
	switch n *= sign; {
	case digits == 0 && c == endOfFile:
		return 0, s.errorf("it is cut off where %s should follow", what)
	case digits == 0 || !isSpace(c) && c != endOfFile || n < least || n > most:
		return 0, s.errorf("expected %s, a whole number from %d to %d", what, least, most)
	}
	return n, nil
}

func (s *scanner) header() (err error) {
	if !s.more() || s.word() != "p" || s.word() != "cnf" {
		return s.errorf(`expected the header "p cnf VARIABLES CLAUSES"`)
	}
	if s.variables, err = s.number("the count of variables", 0, maxVariable); err != nil {
		return err
	}
	s.clauses, err = s.number("the count of clauses", 0, maxNumber)
	return err
}

func (s *scanner) textClause() ([]lit, error) {
	for s.clause = s.clause[:0]; len(s.clause) <= s.longest; {
		n, err := s.number("a literal", -maxVariable, maxVariable)
		if err != nil || n == 0 {
			return s.clause, err
		}
		s.clause = append(s.clause, lit(n))
	}
	return nil, s.locate(ErrMemory)
}

// detectBinary looks at the start of a DRAT file. Text never opens with an a, and never holds the
// zero byte that ends each binary step.
func (s *scanner) detectBinary() {
	if first := s.peek(); first == 'a' || first == 'd' && bytes.IndexByte(s.rest, 0) >= 0 {
		s.binary, s.line = true, 0
	}
}

var errNoEmptyClause = errors.New("it is cut off: it ends without the empty clause")

// step reads the next step of a DRAT file, which adds a clause or deletes one.
func (s *scanner) step() (clause []lit, deletes bool, err error) {
	if s.binary {
		return s.binaryStep()
	}
	if !s.more() {
		return nil, false, s.locate(errNoEmptyClause)
	}
	if deletes = s.peek() == 'd'; deletes {
		s.skip()
	}
	clause, err = s.textClause()
	return clause, deletes, err
}

// binaryStep reads an a or a d, then literals, then a zero. A literal is twice its variable, plus one
// if it is negated, in bytes of seven bits, lowest first.
func (s *scanner) binaryStep() (clause []lit, deletes bool, err error) {
	s.line++
	kind := s.peek()
	if kind == endOfFile {
		return nil, false, s.locate(errNoEmptyClause)
	}
	if kind != 'a' && kind != 'd' {
		return nil, false, s.errorf("the step neither adds nor deletes")
	}
	s.skip()
	var code, shift uint64
	for s.clause = s.clause[:0]; len(s.clause) <= s.longest; {
		c := s.peek()
		if c == endOfFile {
			return nil, false, s.locate(errNoEmptyClause)
		}
		s.skip()
		code, shift = code|uint64(c&0x7f)<<shift, shift+7
		switch {
		case shift > 35 || code > 2*maxVariable+1 || c < 0x80 && code == 1:
			return nil, false, s.errorf("a literal is out of range")
		case c < 0x80 && code == 0:
			return s.clause, kind == 'd', nil
		case c < 0x80:
			s.clause, code, shift = append(s.clause, lit(code/2)*(1-2*lit(code%2))), 0, 0
		}
	}
	return nil, false, s.locate(ErrMemory)
}
