package formats_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"runtime/debug"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
	"golang.org/x/text/encoding/unicode"

	"github.com/schedsat/schedsat/formats"
)

const plainText = "p p_cmax 2 1\n5 4 0\n"

func packed[W io.WriteCloser](t testing.TB, open func(io.Writer) (W, error), text string) string {
	var out bytes.Buffer
	w, err := open(&out)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := io.WriteString(w, text); errors.Join(err, w.Close()) != nil {
		t.Fatal("cannot compress")
	}
	return out.String()
}

func openGzip(w io.Writer) (*gzip.Writer, error) { return gzip.NewWriter(w), nil }

// compressed returns plainText in each compression.
func compressed(t testing.TB) map[string]string {
	bzip2, err := hex.DecodeString("425a6839314159265359844090f80000085b800010400076000000a80240402000221327a8d34fd4201a009948e94cd5059b460bb9229c28484220487c00") // Go has no writer for it
	if err != nil {
		t.Fatal(err)
	}
	return map[string]string{
		"gzip":  packed(t, openGzip, plainText),
		"xz":    packed(t, xz.WriterConfig{DictCap: 1 << 12}.NewWriter, plainText),
		"zstd":  packed(t, func(w io.Writer) (*zstd.Encoder, error) { return zstd.NewWriter(w, zstd.WithEncoderConcurrency(1)) }, plainText),
		"bzip2": string(bzip2),
	}
}

func TestDecompress(t *testing.T) {
	files := compressed(t)
	files["plain"], files["marked"] = plainText, "\ufeff"+plainText
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		for _, mark := range []unicode.BOMPolicy{unicode.UseBOM, unicode.IgnoreBOM} {
			wide, err := unicode.UTF16(order, mark).NewEncoder().String(plainText)
			if err != nil {
				t.Fatal(err)
			}
			files[fmt.Sprint("UTF-16 ", order, mark)], files[fmt.Sprint("packed UTF-16 ", order, mark)] = wide, packed(t, openGzip, wide)
		}
	}
	for name, file := range files {
		r, err := formats.Decompress(iotest.OneByteReader(strings.NewReader(file)))
		if err != nil {
			t.Fatal(name, err)
		}
		if got, err := io.ReadAll(r); err != nil || string(got) != plainText {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func requireRefusal(t *testing.T, r io.Reader, want string) {
	t.Helper()
	if _, err := formats.ReadInstance(r, "f", formats.Overrides{Machines: 1}); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestCutOffCompressionIsNamed(t *testing.T) {
	for name, file := range compressed(t) {
		requireRefusal(t, strings.NewReader(file[:len(file)-3]), "the "+name+" data cannot be unpacked")
	}
}

func TestClaimedDictionaryIsNotAllocated(t *testing.T) {
	file := []byte(compressed(t)["xz"])
	block := file[12:24]
	block[4] = 40 // 4 GiB
	binary.LittleEndian.PutUint32(block[8:], crc32.ChecksumIEEE(block[:8]))
	requireRefusal(t, bytes.NewReader(file), "dictionary is larger than the limit")
}

// endless repeats its text for ever.
type endless string

func (e endless) Read(p []byte) (int, error) { return copy(p, e), nil }

func TestLongStreamArrivesWhole(t *testing.T) {
	const jobs = 400_000 // several blocks
	var text strings.Builder
	fmt.Fprintln(&text, jobs, 1)
	for j := range jobs {
		fmt.Fprintln(&text, j)
	}
	for j, duration := range mustRead(t, text.String()).Durations {
		if duration != int64(j) {
			t.Fatalf("job %d lasts %d", j, duration)
		}
	}
}

func TestLimits(t *testing.T) {
	requireRefusal(t, endless(strings.Repeat(" ", 1<<15)), "larger than the limit of 256 MiB")
	requireRefusal(t, strings.NewReader("jobs: "+strings.Repeat("[", 5000)+strings.Repeat("]", 5000)), "nested deeper than the limit")
	requireRefusal(t, strings.NewReader("jobs: ["+strings.Repeat("1,", 2_000_000)+"1]"), "YAML is limited to")
	requireRefusal(t, strings.NewReader("name,duration\n"+strings.Repeat(",", 20_000)), "more than the limit of 16384 cells")

	aliases := "jobs:\n- &a0 [" + strings.Repeat("x", 1000) + "]\n"
	for i := range 9 {
		aliases += fmt.Sprintf("- &a%d [%s]\n", i+1, strings.Repeat(fmt.Sprintf("*a%d,", i), 9))
	}
	requireRefusal(t, strings.NewReader(aliases), "aliases expand to more than the limit")

	_, _, err := formats.ReadResult(strings.NewReader(`{"other": `+strings.Repeat("[", 1<<20)), "r", nil)
	if err == nil || !strings.Contains(err.Error(), "nested deeper than the limit") {
		t.Errorf("got %v", err)
	}
}

func FuzzDecompress(f *testing.F) {
	for _, file := range compressed(f) {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file string) {
		r, err := formats.Decompress(strings.NewReader(file))
		if err != nil {
			return
		}
		text, _ := io.ReadAll(io.LimitReader(r, 1<<20))
		if isPlain := !strings.ContainsFunc(file, func(r rune) bool { return r < ' ' || r > '~' || r == 'Z' }); isPlain && string(text) != file {
			t.Fatalf("plain text became %q", text)
		}
	})
}

func TestYAMLIsRefusedIfItsTreeWouldPassTheMemoryLimit(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(128 << 20))
	requireRefusal(t, strings.NewReader("jobs: ["+strings.Repeat("1,", 1_000_000)+"1]"), "limit on memory")
}
