package timings

import (
	"fmt"
	"io"
)

// The limits. Reports are streamed, so only names take memory. No sum of maxTests times overflows.
const (
	maxFileSize  = 512 << 20 // after decompression
	maxToken     = 16 << 20  // one tag, line or JSON string
	maxDepth     = 100       // of XML elements
	maxTests     = 500_000   // in one report or list, and different ones in all reports
	maxNameBytes = 64 << 20  // likewise
	maxTime      = 1_000_000 * second
)

var (
	errLongFile  = fmt.Errorf("the file holds more than the limit of %d MiB", maxFileSize>>20)
	errLongToken = fmt.Errorf("a tag, line or string is longer than the limit of %d MiB", maxToken>>20)
)

func errLongRuns(test string) error {
	return fmt.Errorf("the runs of %s add up to more than the limit of %d seconds", quote(test), maxTime/second)
}

// capped fails once it has delivered more than maxFileSize.
type capped struct {
	io.Reader
	read int
}

func (c *capped) Read(p []byte) (int, error) {
	if c.read > maxFileSize {
		return 0, errLongFile
	}
	n, err := c.Reader.Read(p)
	c.read += n
	return n, err
}

// quota counts the tests and names that are held in memory.
type quota struct {
	tests, bytes int
	heap         int64 // as in Set
}

// What a test takes of the heap, from its report to the printed split. Its names are held in the
// reports, the list and the output.
const (
	heapPerTest     = 900
	heapPerNameByte = 4
)

// spend counts one test with its names.
func (q *quota) spend(names ...string) error {
	for _, name := range names {
		q.bytes += len(name)
	}
	switch q.tests++; {
	case q.tests > maxTests:
		return fmt.Errorf("there are more tests than the limit of %d", maxTests)
	case q.bytes > maxNameBytes:
		return fmt.Errorf("the names of the tests take more than the limit of %d MiB", maxNameBytes>>20)
	case q.heap > 0 && heapPerTest*int64(q.tests)+heapPerNameByte*int64(q.bytes) > q.heap:
		return fmt.Errorf("only %d such tests fit within the limit on memory; raise the ulimit", q.tests-1)
	}
	return nil
}
