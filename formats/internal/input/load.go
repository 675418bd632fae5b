package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// MaxSize is the limit on a file, in bytes after decompression.
const MaxSize = 256 << 20

// Load returns all of r as UTF-8 text of at most limit bytes. Lines end in "\n" or "\r\n".
func Load(r io.Reader, limit int64) (string, error) {
	text, err := readAll(r, limit)
	if err != nil {
		return "", err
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

// readAll collects chunks and joins them once, so that a stream past the limit costs no more
// memory than the limit. A plain file is a single chunk.
func readAll(r io.Reader, limit int64) (string, error) {
	next := int64(16 << 10)
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			next = info.Size() + 1
		}
	}
	r, err := Decompress(r)
	if err != nil {
		return "", err
	}
	var chunks []string
	for size := int64(0); size <= limit; next = min(size, 16<<20) {
		next = min(next, limit+1-size)
		var chunk strings.Builder
		chunk.Grow(int(next))
		n, err := io.CopyN(&chunk, r, next)
		chunks, size = append(chunks, chunk.String()), size+n
		if err == io.EOF {
			return strings.Join(chunks, ""), nil
		} else if err != nil {
			return "", err
		}
	}
	return "", tooLarge(limit)
}

func tooLarge(limit int64) error {
	return fmt.Errorf("the input is larger than the limit of %d MiB, after decompression", limit>>20)
}

func refuseBinary(text string) error {
	if strings.HasPrefix(text, "PK\x03\x04") || strings.HasPrefix(text, "\xd0\xcf\x11\xe0") {
		return errors.New("this is a workbook or a zip archive; save the sheet as CSV, or unpack the archive")
	}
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
