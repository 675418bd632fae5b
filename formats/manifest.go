package formats

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/schedsat/schedsat/problem"
)

// Manifest is all that decoding needs to know about a formula.
type Manifest struct {
	Instance   *problem.Instance
	Encoding   string
	Language   Language
	Minimise   bool
	Bound      int64 // the largest objective that the formula allows
	LowerBound int64 // proved before encoding
	Size       Size
	Vars       VarMap

	// Plain says that the formula was built without the native engine's preprocessing. Such a formula
	// also records its size limit, which steers optional clauses, so that it can be built again.
	Plain   bool
	MaxSize int64
}

const (
	manifestFormat    = 1
	manifestMark      = "schedsat:" // starts each comment line that holds a part of the manifest
	maxManifestBytes  = 1 << 27
	manifestLineBytes = 48
)

// storedManifest is the JSON form.
type storedManifest struct {
	Format     int             `json:"format"`
	Encoding   string          `json:"encoding"`
	Language   Language        `json:"language"`
	Minimise   bool            `json:"minimise"`
	Bound      int64           `json:"bound"`
	LowerBound int64           `json:"lower_bound"`
	Plain      bool            `json:"plain,omitempty"`
	MaxSize    int64           `json:"max_size,omitempty"`
	Size       Size            `json:"size"`
	Instance   json.RawMessage `json:"instance"`
	Layout     string          `json:"layout"`
	Fields     []storedField   `json:"fields"`
}

// Write writes the manifest as a JSON file of its own.
func (m *Manifest) Write(w io.Writer) error {
	var instance bytes.Buffer
	if err := WriteInstance(&instance, m.Instance, FormatJSON); err != nil {
		return err
	}
	return json.NewEncoder(w).Encode(storedManifest{
		Format: manifestFormat, Encoding: m.Encoding, Language: m.Language, Minimise: m.Minimise, Bound: m.Bound,
		LowerBound: m.LowerBound, Size: m.Size, Instance: instance.Bytes(), Layout: m.Vars.Layout, Fields: storeFields(m.Vars.Fields),
		Plain: m.Plain, MaxSize: m.MaxSize,
	})
}

// Embed puts a manifest into the formula's comments, where ReadManifest finds it. They hold the JSON
// in base64, so that no job name can end a comment or look like an option or a header to a solver.
// They hold no dash, which CaDiCaL would read as an option, and never "cnf", which drat-trim takes
// for the header.
func (f *Formula) Embed(m *Manifest) error {
	var data bytes.Buffer
	if err := m.Write(&data); err != nil {
		return err
	}
	question := fmt.Sprintf("objective at most %d", m.Bound)
	if m.Minimise {
		question = fmt.Sprintf("objective = cost + %d", m.Size.Offset)
	}
	encoding := strings.ReplaceAll(m.Encoding, "-", "_")
	f.comments = []string{fmt.Sprintf("schedsat %s, %d jobs, encoding %s, %s", m.Instance.Kind, m.Instance.Jobs(), encoding, question)}
	for rest := data.Bytes(); len(rest) > 0; {
		n := min(len(rest), manifestLineBytes)
		for strings.Contains(base64.StdEncoding.EncodeToString(rest[:n]), "cnf") {
			n--
		}
		f.comments = append(f.comments, manifestMark+" "+base64.StdEncoding.EncodeToString(rest[:n]))
		rest = rest[n:]
	}
	return nil
}

// ReadManifest reads a manifest from its own file or from the comments of a formula.
func ReadManifest(r io.Reader, name string) (*Manifest, error) {
	data, err := manifestText(r)
	if err != nil {
		return nil, &InputError{File: name, Err: err}
	}
	m, err := parseManifest(data)
	if err != nil {
		return nil, &InputError{File: name, Err: fmt.Errorf("cannot use the manifest: %w", err)}
	}
	return m, nil
}

func manifestText(r io.Reader) ([]byte, error) {
	plain, err := Decompress(r)
	if err != nil {
		return nil, err
	}
	text := bufio.NewReader(io.LimitReader(plain, maxManifestBytes))
	if start, _ := text.Peek(256); bytes.HasPrefix(bytes.TrimSpace(start), []byte("{")) {
		return io.ReadAll(text)
	}
	var data []byte
	for lines := bufio.NewScanner(text); lines.Scan(); {
		words := strings.Fields(lines.Text())
		if len(words) == 3 && words[1] == manifestMark {
			if data, err = base64.StdEncoding.AppendDecode(data, []byte(words[2])); err != nil {
				return nil, fmt.Errorf("the manifest in its comments is damaged: %w", err)
			}
		} else if len(words) > 0 && data != nil {
			break
		}
	}
	if data == nil {
		return nil, errors.New("no manifest here: give the formula that `schedsat encode` wrote, or its --map file")
	}
	return data, nil
}

func parseManifest(data []byte) (*Manifest, error) {
	var s storedManifest
	err := json.Unmarshal(data, &s)
	switch {
	case s.Format > manifestFormat:
		return nil, fmt.Errorf("its format %d needs a newer schedsat", s.Format)
	case err != nil:
		return nil, err
	case s.Format != manifestFormat || s.Instance == nil:
		return nil, errors.New("this is not a file from `schedsat encode --map`")
	case !s.Language.Known():
		return nil, fmt.Errorf("unknown language %q", s.Language)
	case s.Size.Variables < 0 || s.Size.Variables > maxVar || s.Bound < 0 || s.Bound > 2*problem.MaxTotal || s.LowerBound < 0 || s.MaxSize < 0:
		return nil, errors.New("a size or bound is out of range")
	}
	m := &Manifest{Encoding: s.Encoding, Language: s.Language, Minimise: s.Minimise, Bound: s.Bound, LowerBound: s.LowerBound, Size: s.Size, Plain: s.Plain, MaxSize: s.MaxSize}
	if m.Instance, err = ReadInstance(bytes.NewReader(s.Instance), "instance", Overrides{}); err != nil {
		return nil, err
	}
	m.Vars.Layout = s.Layout
	m.Vars.Fields, err = loadFields(s.Fields, s.Size.Variables)
	return m, err
}
