package formats

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
)

// writeDIMACS puts the comments first. After the header, drat-trim can take one for an empty clause,
// and then confirms any proof.
func (f *Formula) writeDIMACS(ctx context.Context, w io.Writer) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	out := &dimacsWriter{w: w, stop: stop, buffer: make([]byte, 0, 2*dimacsChunk)}
	for _, line := range f.comments {
		out.buffer = fmt.Appendf(out.buffer, "c %s\n", line)
	}
	switch f.Language {
	case OldWCNF:
		top := f.Size.Weight + 1
		out.buffer = fmt.Appendf(out.buffer, "p wcnf %d %d %d\n", f.Size.Variables, f.Size.Clauses, top)
		out.hard = strconv.FormatInt(top, 10) + " "
	case NewWCNF:
		out.hard = "h "
	case CNF:
		out.buffer = fmt.Appendf(out.buffer, "p cnf %d %d\n", f.Size.Variables, f.Size.Clauses)
	case LP, SMT:
		return fmt.Errorf("clauses cannot be written as %s", f.Language)
	}
	err := f.Stream(ctx, out)
	if err == nil {
		out.flush()
	}
	if out.err != nil {
		return out.err
	}
	return err
}

const dimacsChunk = 1 << 16

type dimacsWriter struct {
	w      io.Writer
	hard   string // what a hard clause starts with
	buffer []byte
	err    error
	stop   context.CancelFunc // ends the encoder once writing has failed
}

func (d *dimacsWriter) Hard(clause []Lit) {
	d.buffer = append(d.buffer, d.hard...)
	d.finish(clause)
}

func (d *dimacsWriter) Soft(weight int64, clause []Lit) {
	d.buffer = append(strconv.AppendInt(d.buffer, weight, 10), ' ')
	d.finish(clause)
}

func (d *dimacsWriter) finish(clause []Lit) {
	const widest = len("-2147483647 ")
	n := len(d.buffer)
	line := slices.Grow(d.buffer, widest*len(clause)+2)
	line = line[:cap(line)]
	for _, l := range clause {
		line[n] = '-'
		if l < 0 {
			n++
		}
		n = putNumber(line, n, uint32(l.Var()))
		line[n] = ' '
		n++
	}
	line[n], line[n+1] = '0', '\n'
	if d.buffer = line[:n+2]; n >= dimacsChunk {
		d.flush()
	}
}

// putNumber writes v at line[at:] and returns where it ends. Writing in place, two digits at a
// time, spares the copy that strconv makes, which is much of the cost of a large formula.
func putNumber(line []byte, at int, v uint32) int {
	const pairs = "00010203040506070809101112131415161718192021222324252627282930313233343536373839" +
		"40414243444546474849505152535455565758596061626364656667686970717273747576777879" +
		"8081828384858687888990919293949596979899"
	end := at + 1
	for power := uint64(10); uint64(v) >= power; power *= 10 {
		end++
	}
	i := end
	for ; v >= 10; v /= 100 {
		i -= 2
		line[i], line[i+1] = pairs[v%100*2], pairs[v%100*2+1]
	}
	if i > at {
		line[at] = '0' + byte(v)
	}
	return end
}

func (d *dimacsWriter) flush() {
	if d.err == nil {
		if _, d.err = d.w.Write(d.buffer); d.err != nil {
			d.stop()
		}
	}
	d.buffer = d.buffer[:0]
}
