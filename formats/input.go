package formats

import (
	"errors"
	"fmt"
	"io"

	"github.com/schedsat/schedsat/formats/internal/input"
)

// InputError says what is wrong with a file, and where.
type InputError struct {
	File string
	Line int // from 1; 0 if the fault lies on no one line
	Err  error
}

// Error returns "file:line: cause", without the parts that are not known.
func (e *InputError) Error() string {
	switch {
	case e.File == "" && e.Line == 0:
		return e.Err.Error()
	case e.File == "":
		return fmt.Sprintf("line %d: %v", e.Line, e.Err)
	case e.Line == 0:
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

// Unwrap returns the cause.
func (e *InputError) Unwrap() error { return e.Err }

// inFile turns an error of a reader into an *InputError, unless it is nil.
func inFile(name string, err error) error {
	if other, ok := errors.AsType[*input.FileError](err); ok {
		name, err = other.File, other.Err
	}
	if placed, ok := errors.AsType[*input.Error](err); ok {
		return &InputError{File: name, Line: placed.Line, Err: placed.Err}
	}
	if err != nil {
		return &InputError{File: name, Err: err}
	}
	return nil
}

// Decompress returns the text in r as a stream. It recognises gzip, xz, bzip2 and zstd by content,
// drops a byte-order mark and decodes UTF-16. It sets no limit on size.
func Decompress(r io.Reader) (io.Reader, error) { return input.Decompress(r) }
