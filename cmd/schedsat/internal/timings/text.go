package timings

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/schedsat/schedsat/formats"
)

// open returns the text of a file, up to the limit on its size.
func open(r io.Reader) (*bufio.Reader, error) {
	text, err := formats.Decompress(r)
	if err != nil {
		return nil, err
	}
	return bufio.NewReaderSize(&capped{Reader: text}, 64<<10), nil
}

// eachLine passes each line that is not blank to visit, without the space around it.
func eachLine(r io.Reader, visit func(line []byte) error) error {
	lines := bufio.NewScanner(r)
	lines.Buffer(make([]byte, 64<<10), maxToken)
	n := 1
	for ; lines.Scan(); n++ {
		for line := range bytes.SplitSeq(lines.Bytes(), []byte("\r")) {
			if line = bytes.TrimSpace(line); len(line) == 0 {
				continue
			}
			if err := visit(line); err != nil {
				return cmp.Or[error](lines.Err(), onLine(n, err)) // a failed read leaves half a line
			}
		}
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return onLine(n, errLongToken)
	}
	return lines.Err()
}

func onLine(line int, err error) *formats.InputError {
	return &formats.InputError{Line: line, Err: err}
}

func inFile(file string, err error) error {
	if placed, ok := errors.AsType[*formats.InputError](err); ok {
		return &formats.InputError{File: file, Line: placed.Line, Err: placed.Err}
	}
	return &formats.InputError{File: file, Err: err}
}

// quote shows the start of a text from a file in a message.
func quote(text string) string { return fmt.Sprintf("%.80q", text) }
