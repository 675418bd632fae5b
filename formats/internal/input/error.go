package input

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// Error is a fault on a line of the input, counted from 1.
type Error struct {
	Line int
	Err  error
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

// Errorf returns an error on a line.
func Errorf(line int, format string, args ...any) error {
	return &Error{line, fmt.Errorf(format, args...)}
}

// At puts err on a line, unless it is nil or already has one.
func At(line int, err error) error {
	if err == nil {
		return nil
	}
	if _, placed := errors.AsType[*Error](err); placed {
		return err
	}
	return &Error{line, err}
}

// Quote shows a piece of the input in a message: short, and with control characters escaped.
func Quote(text string) string {
	const longest = 60
	for i := range text {
		if i >= longest {
			return strconv.Quote(text[:i]) + "..."
		}
	}
	return strconv.Quote(text)
}

// FileError is a fault in another file than the one being read, such as a table that goes with it.
type FileError struct {
	File string
	Err  error
}

func (e *FileError) Error() string { return fmt.Sprintf("%s: %v", e.File, e.Err) }
func (e *FileError) Unwrap() error { return e.Err }

// In puts err in a file, unless it is nil or already in one, or the file has no name.
func In(file string, err error) error {
	if _, placed := errors.AsType[*FileError](err); placed || err == nil || file == "" {
		return err
	}
	return &FileError{file, err}
}

// List shows pieces of the input in a message, as in `"a", "b" and "c"`. It counts those beyond a few.
func List(texts []string) string {
	const most = 20
	var quoted []string
	for _, text := range texts[:min(len(texts), most)] {
		quoted = append(quoted, Quote(text))
	}
	if len(texts) > most {
		quoted = append(quoted, fmt.Sprintf("%d more", len(texts)-most))
	}
	if last := len(quoted) - 1; last > 0 {
		return strings.Join(quoted[:last], ", ") + " and " + quoted[last]
	}
	return strings.Join(quoted, "")
}
