package input

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
	"golang.org/x/text/encoding/unicode"
)

// maxWindow is the most memory that a compressed stream may ask for as its dictionary.
const maxWindow = 128 << 20

// Decompress returns the text in r, which may be compressed, begin with a byte-order mark, or be
// in UTF-16. It reads no further ahead than it must to tell.
func Decompress(r io.Reader) (io.Reader, error) {
	stream := bufio.NewReader(r)
	head, err := peek(stream)
	if err != nil {
		return nil, err
	}
	if name, open := decompressor(head); open != nil {
		unpacked, err := open(stream)
		if err != nil {
			return nil, damaged(name, err)
		}
		stream = bufio.NewReader(unpacker{unpacked, name})
		if head, err = peek(stream); err != nil {
			return nil, err
		}
	}
	return decodeUnicode(stream, head)
}

func peek(r *bufio.Reader) ([]byte, error) {
	head, err := r.Peek(6)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return head, err
}

// decompressor recognises a compressed stream by its first bytes.
func decompressor(head []byte) (name string, open func(*bufio.Reader) (io.Reader, error)) {
	starts := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
	switch {
	case starts("\x1f\x8b"):
		return "gzip", func(r *bufio.Reader) (io.Reader, error) { return gzip.NewReader(r) }
	case starts("\xfd7zXZ\x00"):
		return "xz", func(r *bufio.Reader) (io.Reader, error) { return xz.ReaderConfig{DictCap: maxWindow}.NewReader(r) }
	case starts("BZh") && len(head) > 4 && '1' <= head[3] && head[3] <= '9' && (head[4] == 0x31 || head[4] == 0x17):
		return "bzip2", func(r *bufio.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }
	case starts("\x28\xb5\x2f\xfd"), starts("\x50\x2a\x4d\x18"): // a frame, or the skippable one of pzstd
		return "zstd", func(r *bufio.Reader) (io.Reader, error) {
			// With a concurrency of 1 the decoder starts no goroutine and needs no Close.
			return zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
		}
	}
	return "", nil
}

// unpacker names the compression in its errors.
type unpacker struct {
	io.Reader
	name string
}

func (u unpacker) Read(p []byte) (int, error) {
	n, err := u.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = damaged(u.name, err)
	}
	return n, err
}

func damaged(name string, err error) error {
	if _, tooLarge := errors.AsType[*lzma.ErrDictSize](err); tooLarge || errors.Is(err, zstd.ErrWindowSizeExceeded) {
		err = fmt.Errorf("its dictionary is larger than the limit of %d MiB", maxWindow>>20)
	}
	return fmt.Errorf("the %s data cannot be unpacked: %w", name, err)
}

// decodeUnicode recognises UTF-16 by its mark, or by the zero bytes in its first two characters.
func decodeUnicode(r *bufio.Reader, head []byte) (io.Reader, error) {
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	narrow := func(i int) bool { return len(head) >= 4 && head[i] != 0 && head[i+2] != 0 && head[1-i]|head[3-i] == 0 }
	switch {
	case starts("\xef\xbb\xbf"):
		_, err := r.Discard(3)
		return r, err
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return nil, errors.New("the file is in UTF-32; save it as UTF-8")
	case starts("\xff\xfe"), narrow(0):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(r), nil
	case starts("\xfe\xff"), narrow(1):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(r), nil
	}
	return r, nil
}
