// Package output buffers writes and keeps their first error for the end, so that code which lays
// out a file need not check each one.
package output

import (
	"bufio"
	"fmt"
	"io"
)

// Writer drops all output after a failed write.
type Writer struct{ buffer *bufio.Writer }

// To returns a Writer that must be flushed.
func To(w io.Writer) Writer { return Writer{bufio.NewWriterSize(w, 64<<10)} }

// Spare returns an empty slice to append to, and to pass to Bytes before any other write.
func (w Writer) Spare() []byte { return w.buffer.AvailableBuffer() }

// Bytes writes p.
func (w Writer) Bytes(p []byte) { _, _ = w.buffer.Write(p) }

// Text writes s.
func (w Writer) Text(s string) { _, _ = w.buffer.WriteString(s) }

// Printf writes as fmt.Printf does.
func (w Writer) Printf(format string, args ...any) { fmt.Fprintf(w.buffer, format, args...) }

// Flush returns the first error of any write.
func (w Writer) Flush() error { return w.buffer.Flush() }
