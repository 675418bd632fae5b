package timings

// A JUnit report is mostly captured output, which may be huge and often holds terminal escapes
// that XML forbids. encoding/xml would buffer the one and refuse the other, so this scanner reads
// the tags alone and passes over everything between them. It expands no declared entities.

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"html"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
)

// tagScanner yields the start and end tags of XML text, and checks that they match.
type tagScanner struct {
	r       *bufio.Reader
	line    int
	buffer  []byte
	open    []string
	charset *encoding.Decoder // nil for UTF-8
}

// tag is valid until the next one is read. An empty element both starts and ends.
type tag struct {
	name         string // without a namespace prefix
	attributes   []byte
	starts, ends bool
}

var errCutOff = errors.New("the XML ends in the middle; the report is cut off")

// next returns io.EOF after the last tag.
func (s *tagScanner) next() (tag, error) {
	for {
		if err := s.skipPast("<"); errors.Is(err, errCutOff) && len(s.open) == 0 {
			return tag{}, io.EOF
		} else if err != nil {
			return tag{}, err
		}
		var err error
		switch head, _ := s.r.Peek(8); {
		case bytes.HasPrefix(head, []byte("!--")):
			err = s.skipPast("-->")
		case bytes.HasPrefix(head, []byte("![CDATA[")):
			err = s.skipPast("]]>")
		case bytes.HasPrefix(head, []byte("?xml ")):
			err = s.readDeclaration()
		case bytes.HasPrefix(head, []byte("!")), bytes.HasPrefix(head, []byte("?")):
			err = s.skipPast(">")
		default:
			return s.readElement()
		}
		if err != nil {
			return tag{}, err
		}
	}
}

func (s *tagScanner) skipPast(end string) error {
	for {
		if _, err := s.r.Peek(len(end)); err != nil {
			return cutOff(err)
		}
		text, _ := s.r.Peek(s.r.Buffered())
		n := len(text) - len(end) + 1
		at := bytes.Index(text, []byte(end))
		if at >= 0 {
			n = at + len(end)
		}
		s.line += bytes.Count(text[:n], []byte("\n"))
		if _, err := s.r.Discard(n); err != nil || at >= 0 {
			return err
		}
	}
}

func cutOff(err error) error {
	if errors.Is(err, io.EOF) {
		return errCutOff
	}
	return err
}

// readTag returns the text up to the first > outside quotes.
func (s *tagScanner) readTag() ([]byte, error) {
	s.buffer = s.buffer[:0]
	for inside := byte(0); len(s.buffer) <= maxToken; {
		text, err := s.r.ReadSlice('>')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return nil, cutOff(err)
		}
		for _, c := range text {
			switch {
			case c == '\n':
				s.line++
			case inside == 0 && (c == '"' || c == '\''):
				inside = c
			case c == inside:
				inside = 0
			}
		}
		if s.buffer = append(s.buffer, text...); err == nil && inside == 0 {
			return s.buffer[:len(s.buffer)-1], nil
		}
	}
	return nil, errLongToken
}

func (s *tagScanner) readElement() (tag, error) {
	text, err := s.readTag()
	if err != nil {
		return tag{}, err
	}
	text, closing := bytes.CutPrefix(text, []byte("/"))
	text, empty := bytes.CutSuffix(text, []byte("/"))
	t := tag{starts: !closing, ends: closing || empty}
	if space := bytes.IndexAny(text, " \t\r\n"); space >= 0 {
		text, t.attributes = text[:space], text[space:]
	}
	const longestName = 100
	text = text[bytes.IndexByte(text, ':')+1:]
	t.name = string(text[:min(len(text), longestName)])
	switch depth := len(s.open); {
	case closing && (depth == 0 || s.open[depth-1] != t.name):
		return t, fmt.Errorf("the end tag of %s matches no start tag", quote(t.name))
	case closing:
		s.open = s.open[:depth-1]
	case depth == maxDepth:
		return t, fmt.Errorf("elements are nested deeper than the limit of %d", maxDepth)
	case !empty:
		s.open = append(s.open, t.name)
	}
	return t, nil
}

// readDeclaration takes up the declared encoding. UTF-16 has been decoded by now.
func (s *tagScanner) readDeclaration() error {
	text, err := s.readTag()
	if err != nil {
		return err
	}
	s.charset = nil
	var label string
	if err := s.readAttributes(bytes.Trim(text, "?")[len("xml"):], attribute{"encoding", &label}); err != nil {
		return err
	}
	if label == "" || strings.HasPrefix(strings.ToLower(label), "utf") {
		return nil
	}
	charset, err := htmlindex.Get(label)
	if err != nil {
		return fmt.Errorf("the encoding %s is unknown; save the report as UTF-8", quote(label))
	}
	s.charset = charset.NewDecoder()
	return nil
}

// attribute says where the value of an attribute is to be stored.
type attribute struct {
	name  string
	value *string
}

func (s *tagScanner) readAttributes(text []byte, wanted ...attribute) error {
	for text = bytes.TrimSpace(text); len(text) > 0; text = bytes.TrimSpace(text) {
		name, rest, _ := bytes.Cut(text, []byte("="))
		name, rest = bytes.TrimSpace(name), bytes.TrimSpace(rest)
		if len(rest) == 0 || rest[0] != '"' && rest[0] != '\'' {
			return fmt.Errorf("the attribute %s has no value in quotes", quote(string(name)))
		}
		var value []byte
		value, text, _ = bytes.Cut(rest[1:], rest[:1])
		for _, a := range wanted {
			if a.name == string(name) {
				if err := s.decode(value, a.value); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (s *tagScanner) decode(raw []byte, value *string) (err error) {
	if s.charset != nil {
		raw, err = s.charset.Bytes(raw)
	}
	if err != nil || !utf8.Valid(raw) {
		return fmt.Errorf("%s is not UTF-8; declare the encoding in the first line, or save the report as UTF-8", quote(string(raw)))
	}
	*value = html.UnescapeString(string(raw))
	return nil
}
