// Package document reads JSON and YAML value by value, with line numbers, and writes JSON strings.
// It stands in for encoding/json, which gives no line for a bad value and takes a repeated key without
// a word. It builds no tree for JSON, so a million jobs cost no more memory than their text.
package document

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
)

// MaxDepth is the limit on nested lists and objects.
const MaxDepth = 32

// checkedKeys is how many keys of an object are searched for repeats; no format here has more.
const checkedKeys = 32

// Reader walks JSON text. After the first error it reads nothing more, and Close returns the error.
type Reader struct {
	text  string
	pos   int
	line  int
	depth int
	keys  []string // of the open objects
	err   error
}

// NewReader starts at the top of a JSON text.
func NewReader(text string) *Reader { return &Reader{text: text, line: 1} }

// Line returns the line of the next value.
func (r *Reader) Line() int {
	r.peek()
	return r.line
}

// Fail stops the reader with err, unless that is nil. The error lies on the line of the last value
// read, if it has no line of its own.
func (r *Reader) Fail(err error) {
	if err != nil && r.err == nil {
		r.err, r.pos = input.At(r.line, err), len(r.text)
	}
}

// Close returns the first error. It is one if anything follows the value that was read.
func (r *Reader) Close() error {
	if r.peek() != 0 {
		r.unexpected("the end of the file")
	}
	return r.err
}

// AtObject reports whether an object comes next.
func (r *Reader) AtObject() bool { return r.peek() == '{' }

// AtList reports whether a list comes next.
func (r *Reader) AtList() bool { return r.peek() == '[' }

// Object yields each key whose value is not null. The loop must read that value, or fail.
func (r *Reader) Object() iter.Seq[string] {
	return func(yield func(string) bool) {
		outer := len(r.keys)
		for more := r.open('{', '}', "keys and values"); more; more = r.next('}') {
			if key := r.key(outer); r.err != nil || !r.null() && !yield(key) {
				return
			}
		}
		r.keys = r.keys[:outer]
	}
}

// List yields the index of each item. The loop must read that item, or fail.
func (r *Reader) List() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, more := 0, r.open('[', ']', "a list"); more && yield(i); i++ {
			more = r.next(']')
		}
	}
}

// Scalar reads a string, a number, true or false, and returns its text.
func (r *Reader) Scalar() string {
	if r.peek() == '"' {
		return r.quoted()
	}
	end, digits := r.pos, true
	for ; end < len(r.text); end++ {
		if c := r.text[end]; c < '0' || c > '9' {
			if c != '.' && c != '-' && c != '+' && (c|0x20 < 'a' || c|0x20 > 'z') {
				break
			}
			digits = false
		}
	}
	word := r.text[r.pos:end]
	if word == "" || !digits && word != "true" && word != "false" && !number.Is(word) {
		r.unexpected("a number or a string")
		return ""
	}
	r.pos = end
	return word
}

// Raw reads any value and returns its JSON text.
func (r *Reader) Raw() string {
	first := r.peek()
	start := r.pos
	switch {
	case first == '{':
		for range r.Object() {
			r.Raw()
		}
	case first == '[':
		for range r.List() {
			r.Raw()
		}
	case !r.null():
		r.Scalar()
	}
	return r.text[start:r.pos]
}

// peek skips space and returns the next byte, or 0 at the end.
func (r *Reader) peek() byte {
	for ; r.pos < len(r.text); r.pos++ {
		switch c := r.text[r.pos]; {
		case c > ' ':
			return c
		case c == '\n':
			r.line++
		case c != ' ' && c != '\t' && c != '\r':
			return c
		}
	}
	return 0
}

func (r *Reader) take(c byte) bool {
	if r.peek() != c {
		return false
	}
	r.pos++
	return true
}

func (r *Reader) null() bool {
	if r.peek() != 'n' || !strings.HasPrefix(r.text[r.pos:], "null") {
		return false
	}
	r.pos += len("null")
	return true
}

// open enters a list or an object, and reports whether it has a first item.
func (r *Reader) open(opening, closing byte, what string) bool {
	switch {
	case !r.take(opening):
		r.unexpected(what)
	case r.depth == MaxDepth:
		r.Fail(errDepth)
	case !r.take(closing):
		r.depth++
		return true
	}
	return false
}

var errDepth = errors.New("lists and objects are nested deeper than the limit of 32")

// next reports whether the open list or object has another item, and leaves it if not.
func (r *Reader) next(closing byte) bool {
	if r.take(',') {
		return true
	}
	if r.depth--; !r.take(closing) {
		r.unexpected("a comma or " + string(rune(closing)))
	}
	return false
}

// key reads a key and its colon. The earlier keys of its object are r.keys[outer:].
func (r *Reader) key(outer int) string {
	if r.peek() != '"' {
		r.unexpected("a key in double quotes")
		return ""
	}
	key := r.quoted()
	if slices.Contains(r.keys[outer:], key) {
		r.Fail(fmt.Errorf("the key %s is given twice", input.Quote(key)))
	} else if len(r.keys)-outer < checkedKeys {
		r.keys = append(r.keys, key)
	}
	if !r.take(':') {
		r.unexpected("a colon")
	}
	return key
}

func (r *Reader) quoted() string {
	text, start, escapes := r.text, r.pos, false
	for i := start + 1; i < len(text) && text[i] != '\n'; i++ {
		switch text[i] {
		case '\\':
			escapes = true
			i++
		case '"':
			if r.pos = i + 1; escapes {
				return r.unescape(text[start:r.pos])
			}
			return text[start+1 : i]
		}
	}
	r.Fail(errors.New("a string is not closed"))
	return ""
}

func (r *Reader) unescape(quoted string) (text string) {
	r.Fail(json.Unmarshal([]byte(quoted), &text))
	return text
}

var errComment = errors.New("this line has a comment, which JSON does not allow; remove it, or write the file as YAML with # comments")

func isComment(text string) bool {
	return strings.HasPrefix(text, "//") || strings.HasPrefix(text, "/*") || strings.HasPrefix(text, "#")
}

// BelowComments returns text without the comments at its top.
func BelowComments(text string) string {
	for text = strings.TrimSpace(text); isComment(text); text = strings.TrimSpace(text) {
		end := "\n"
		if strings.HasPrefix(text, "/*") {
			end = "*/"
		}
		_, text, _ = strings.Cut(text, end)
	}
	return text
}

func (r *Reader) unexpected(want string) {
	found, _ := input.Word(r.text[r.pos:])
	switch {
	case r.err != nil:
	case isComment(found):
		r.Fail(errComment)
	case found == "":
		r.Fail(fmt.Errorf("the file ends where %s should follow", want))
	default:
		r.Fail(fmt.Errorf("expected %s, but found %s", want, input.Quote(found)))
	}
}
