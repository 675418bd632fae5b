// Package input turns the bytes of a file into text: it undoes compression, character encodings
// and line endings, within a limit on size. It also ties errors to lines.
package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"github.com/klauspost/compress/snappy"
	"golang.org/x/text/encoding/charmap"
)

// MaxSize is the limit on a file, in bytes after decompression.
const MaxSize = 256 << 20

// Load returns all of r as UTF-8 text of at most limit bytes. Lines end in "\n" or "\r\n".
func Load(r io.Reader, limit int64) (string, error) {
	data, err := ReadAll(r, limit)
	if err != nil {
		return "", err
	}
	return Text(data, limit)
}

// Text is Load for what ReadAll has returned.
func Text(text string, limit int64) (_ string, err error) {
	if IsArchive(text) {
		return "", errors.New("this is a workbook or a zip archive; save the sheet as CSV, or unpack the archive")
	}
	if err := refuseBinary(text); err != nil {
		return "", err
	}
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	if !utf8.ValidString(text) {
		if text, err = fromCodePage(text, limit); err != nil {
			return "", err
		}
	}
	const byteOrderMark, dosEndOfFile = "\ufeff", "\x1a"
	text = strings.TrimSuffix(strings.TrimLeft(text, byteOrderMark), dosEndOfFile)
	if strings.TrimSpace(text) == "" {
		return "", errors.New("the input is empty")
	}
	return text, nil
}

// ReadAll returns what Decompress makes of r, up to limit bytes. A plain file is read straight into place.
func ReadAll(r io.Reader, limit int64) (string, error) {
	expected := int64(16 << 10)
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && info.Size() < limit {
			expected = info.Size() + 1
		}
	}
	r, err := Decompress(r)
	if err != nil {
		return "", err
	}
	var head strings.Builder
	head.Grow(int(expected))
	switch _, err := io.CopyN(&head, r, expected); {
	case errors.Is(err, io.EOF):
		return head.String(), nil
	case err != nil:
		return "", err
	}
	if err := refuseBinary(head.String()); err != nil && !IsArchive(head.String()) {
		return "", err
	}
	return readRest(head.String(), r, limit)
}

// readRest holds a stream of unknown length in lightly compressed blocks until its end is seen. So
// a large text is in memory once, not twice, and one that repeats for ever takes next to none.
func readRest(head string, r io.Reader, limit int64) (string, error) {
	const blockSize = 1 << 20
	var block bytes.Buffer
	var packed [][]byte
	var scratch []byte
	size := int64(len(head))
	for {
		n, err := io.CopyN(&block, r, blockSize)
		if size += n; size > limit {
			return "", tooLarge(limit)
		} else if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return "", err
		}
		scratch = snappy.Encode(scratch, block.Bytes())
		packed = append(packed, bytes.Clone(scratch))
		block.Reset()
	}
	var text strings.Builder
	text.Grow(int(size))
	text.WriteString(head)
	for _, p := range packed {
		unpacked, err := snappy.Decode(scratch[:cap(scratch)], p)
		if err != nil {
			return "", err
		}
		text.Write(unpacked)
	}
	text.Write(block.Bytes())
	return text.String(), nil
}

func tooLarge(limit int64) error {
	return fmt.Errorf("the input is larger than the limit of %d MiB, after decompression", limit>>20)
}

// IsArchive reports whether data starts like a zip archive or a compound file, as workbooks do.
func IsArchive(data string) bool {
	return strings.HasPrefix(data, "PK\x03\x04") || strings.HasPrefix(data, "\xd0\xcf\x11\xe0")
}

func refuseBinary(text string) error {
	if i := strings.IndexByte(text, 0); i >= 0 {
		return Errorf(lineOf(text, i), "this is not a text file: it holds a zero byte")
	}
	return nil
}

// fromCodePage reads the bytes that are not UTF-8 as Windows-1252.
func fromCodePage(text string, limit int64) (string, error) {
	var out strings.Builder
	out.Grow(len(text) + len(text)/8)
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)) {
			if r = charmap.Windows1252.DecodeByte(text[i]); r == utf8.RuneError || !looksWestern(text[i:]) {
				return "", Errorf(lineOf(text, i), "the text is neither UTF-8 nor Western (Windows-1252), and does not name its code page; save it as UTF-8")
			}
		}
		if out.WriteRune(r); int64(out.Len()) > limit {
			return "", tooLarge(limit)
		}
	}
	return out.String(), nil
}

// looksWestern judges the start of text. A file does not say which code page it uses, but Western
// words have few accented letters, while other scripts have little else.
func looksWestern(text string) bool {
	const hiragana, katakana = 0x82, 0x83 // the bytes that lead them in Shift JIS
	beyondASCII := func(window int) (count int) {
		for i := range min(window, len(text)) {
			count += int(text[i] >> 7)
		}
		return count
	}
	return text[0] != hiragana && text[0] != katakana && beyondASCII(4) < 4 && beyondASCII(8) < 6
}

func lineOf(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }
