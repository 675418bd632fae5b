package timings

// pytest names a test by its node ID: tests/test_cart.py::TestTotal::test_empty[euro]. pytest-split
// stores an object from node IDs to seconds; its early versions stored a list of such pairs.
// Knapsack stores the same object for RSpec, whose examples are named spec/cart_spec.rb[1:2].

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strings"
	"unicode"
)

func (rep *report) readPytestSplit(r io.Reader) error {
	window := &tokenWindow{Reader: r}
	d := json.NewDecoder(window)
	d.UseNumber()
	name, depth := "", 0
	for {
		token, err := d.Token()
		switch {
		case errors.Is(err, io.EOF) && depth == 0:
			return nil
		case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
			return errors.New("the JSON ends in the middle; the file is cut off")
		case err != nil:
			return fmt.Errorf("after byte %d: %w", d.InputOffset(), err)
		}
		window.start = d.InputOffset()
		text, isText := token.(string)
		switch {
		case name != "":
			err, name = rep.addDuration(name, token), ""
		case isText && text != "":
			name = text
		case token == json.Delim('}'), token == json.Delim(']'):
			depth--
		case token == json.Delim('{') && depth == 0, token == json.Delim('[') && depth < 2:
			depth++
		default:
			err = fmt.Errorf("after byte %d: a durations file of pytest-split holds only test names and their seconds", d.InputOffset())
		}
		if err != nil {
			return err
		}
	}
}

func (rep *report) addDuration(nodeID string, value json.Token) error {
	time := noTime
	if text, ok := value.(string); ok && isWord(text) && isWithinFile(nodeID) {
		if len(rep.notes) == 0 {
			rep.notes = append(rep.notes, errWord(text))
		}
	} else if value != nil {
		number, _ := value.(json.Number)
		seconds, err := number.Float64()
		if err != nil {
			return fmt.Errorf("the value of %s is not a number of seconds, as in a durations file of pytest-split", quote(nodeID))
		}
		if time, err = fromSeconds(seconds); err != nil {
			return fmt.Errorf("%s: %w", quote(nodeID), err)
		}
	}
	rep.tests = append(rep.tests, test{pytestIdentity(nodeID), max(time, 0), max(time, 0), time == noTime})
	return rep.quota.spend(nodeID)
}

// tokenWindow keeps a JSON decoder from buffering more than maxToken beyond start.
type tokenWindow struct {
	io.Reader
	start, read int64
}

func (w *tokenWindow) Read(p []byte) (int, error) {
	if w.read-w.start > maxToken {
		return 0, errLongToken
	}
	n, err := w.Reader.Read(p)
	w.read += int64(n)
	return n, err
}

// placeInFile matches an example that is named by its position or line, as in RSpec and Cucumber.
var placeInFile = regexp.MustCompile(`^(.+\.(?:rb|feature|exs))(?:\[[\d:,]+\]|(?::\d+)+)$`)

// isWithinFile reports whether a name is that of a file and of a test in it.
func isWithinFile(name string) bool {
	return strings.Contains(name, ".py::") || placeInFile.MatchString(name)
}

// pytestIdentity takes a node ID apart. A function outside any class is a class of its own, since
// to ask for its file would run the file's classes a second time.
func pytestIdentity(nodeID string) identity {
	scope := strings.Index(nodeID, "::")
	if scope < 0 {
		if parts := placeInFile.FindStringSubmatch(nodeID); parts != nil {
			file := cleanPath(parts[1])
			return identity{file: file, class: file, pkg: path.Dir(file), name: nodeID}
		}
	} else if at := strings.LastIndexByte(nodeID, '@'); at > max(scope, strings.LastIndexByte(nodeID, ']')) {
		nodeID = nodeID[:at] // pytest-xdist has appended the name of a group
	}
	file, rest, _ := strings.Cut(nodeID, "::")
	class, _, _ := strings.Cut(rest, "::")
	class, _, _ = strings.Cut(class, "[")
	id := identity{file: cleanPath(file), class: nodeID, name: nodeID}
	if class != "" {
		id.class = nodeID[:len(file)+len("::")+len(class)]
	}
	id.pkg = path.Dir(id.file)
	return id
}

// pytestNodeID undoes what pytest does for JUnit XML, where the class name is the file's path and
// the classes, joined by dots. Unless the file is given, classes are told by their capital letter.
func pytestNodeID(file, class, name string) string {
	if class == "" { // a module that was skipped or failed as a whole
		class, name = name, ""
	}
	module := strings.ReplaceAll(strings.TrimSuffix(file, ".py"), "/", ".")
	if file == "" || !strings.HasPrefix(class+".", module+".") {
		module = class
		for dot := strings.LastIndexByte(module, '.'); dot > 0 && isClassName(module[dot+1:]); dot = strings.LastIndexByte(module, '.') {
			module = module[:dot]
		}
		file = strings.ReplaceAll(module, ".", "/") + ".py"
	}
	nodeID := file + strings.ReplaceAll(class[len(module):], ".", "::")
	if name != "" {
		nodeID += "::" + name
	}
	return nodeID
}

func isClassName(word string) bool { return strings.IndexFunc(word, unicode.IsUpper) == 0 }
