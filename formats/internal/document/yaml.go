package document

// YAML is rewritten as JSON in which every value stays on its line, so that one reader serves both
// and its errors point into the original. Scalars become strings and keep their spelling: 010 is
// ten, 00:01:30 is a time and a job may be called no.

import (
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/internal/printable"
)

// The library builds a tree of a few hundred bytes a node, so YAML has limits of its own.
const (
	maxYAMLSize     = 16 << 20
	maxYAMLNodes    = 2_000_000
	maxYAMLExpanded = 32 << 20 // bytes of JSON, and also nodes visited, once aliases are followed

	heapPerYAMLNode = 190
	fewYAMLNodes    = 100_000 // these fit under any limit, so nobody has to ask the collector
)

// FromYAML returns the JSON text of a YAML document.
func FromYAML(text string) (string, error) {
	switch nodes := mostNodes(text); {
	case len(text) > maxYAMLSize || nodes > maxYAMLNodes:
		return "", fmt.Errorf("YAML is limited to %d MiB and %d keys and values; use JSON or CSV for a larger file", maxYAMLSize>>20, maxYAMLNodes)
	case nodes > fewYAMLNodes && heapPerYAMLNode*int64(nodes) > debug.SetMemoryLimit(-1):
		return "", errors.New("this much YAML does not fit within the limit on memory; use JSON or CSV, or raise the limit")
	}
	decoder := yaml.NewDecoder(strings.NewReader(text))
	var root, extra yaml.Node
	if err := decoder.Decode(&root); err != nil {
		return "", yamlError(err)
	}
	if err := decoder.Decode(&extra); err != nil && !errors.Is(err, io.EOF) {
		return "", yamlError(err)
	} else if err == nil && !isNull(extra.Content[0]) {
		return "", input.Errorf(extra.Line, "a second YAML document starts here; a file holds one")
	}
	t := transcriber{line: 1}
	err := t.value(root.Content[0], 0)
	return string(t.json), err
}

// mostNodes estimates from above, by the marks that can start a node.
func mostNodes(text string) int {
	nodes := 0
	for _, mark := range []string{",", ":", "?", "[", "{", "- ", "-\n", "-\r"} {
		nodes += strings.Count(text, mark)
	}
	return nodes + strings.Count(text, "\n")
}

// yamlError takes the line out of the library's message.
func yamlError(err error) error {
	cause := strings.TrimPrefix(err.Error(), "yaml: ")
	place, rest, _ := strings.Cut(cause, ": ")
	line, err := strconv.Atoi(strings.TrimPrefix(place, "line "))
	if err == nil {
		cause = rest
	}
	if strings.Contains(cause, "cannot start any token") {
		cause += " (indent with spaces, not tabs, and quote values that start with a symbol)"
	}
	return input.Errorf(line, "not valid YAML: %s", printable.Text(cause))
}

func isNull(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.Tag == "!!null" }

type transcriber struct {
	json    []byte
	line    int
	visited int
}

// visit follows an alias, and enforces the limits.
func (t *transcriber) visit(n *yaml.Node, depth int) (*yaml.Node, error) {
	if n.Kind == yaml.AliasNode {
		n = n.Alias
	}
	t.visited += 1 + len(n.Content)
	switch {
	case depth > MaxDepth:
		return nil, input.At(t.line, errDepth)
	case max(t.visited, len(t.json)) > maxYAMLExpanded:
		return nil, input.Errorf(t.line, "the YAML aliases expand to more than the limit of %d MiB", maxYAMLExpanded>>20)
	}
	return n, nil
}

func (t *transcriber) value(n *yaml.Node, depth int) error {
	for ; t.line < n.Line; t.line++ {
		t.json = append(t.json, '\n')
	}
	n, err := t.visit(n, depth)
	switch {
	case err != nil:
		return err
	case n.Kind == yaml.SequenceNode:
		return t.collection("[,,]", n.Content, depth)
	case n.Kind == yaml.MappingNode:
		pairs, err := t.merged(n, depth)
		if err != nil {
			return err
		}
		return t.collection("{:,}", pairs, depth)
	case isNull(n):
		t.json = append(t.json, "null"...)
	default:
		t.json = AppendString(t.json, n.Value)
	}
	return nil
}

// collection writes items between marks[0] and marks[3], parted by marks[1] and marks[2] in turn.
func (t *transcriber) collection(marks string, items []*yaml.Node, depth int) error {
	t.json = append(t.json, marks[0])
	for i, item := range items {
		if i > 0 {
			t.json = append(t.json, marks[2-i%2])
		}
		if err := t.value(item, depth+1); err != nil {
			return err
		}
	}
	t.json = append(t.json, marks[3])
	return nil
}

// merged returns the keys and values of a mapping, then those it inherits through "<<".
func (t *transcriber) merged(mapping *yaml.Node, depth int) ([]*yaml.Node, error) {
	var pairs, parents []*yaml.Node
	for pair := range slices.Chunk(mapping.Content, 2) {
		switch {
		case pair[0].Tag != "!!merge":
			pairs = append(pairs, pair...)
		case pair[1].Kind == yaml.SequenceNode:
			parents = append(parents, pair[1].Content...)
		default:
			parents = append(parents, pair[1])
		}
	}
	for _, parent := range parents {
		parent, err := t.visit(parent, depth+1)
		if err != nil {
			return nil, err
		}
		if parent.Kind != yaml.MappingNode {
			return nil, input.Errorf(mapping.Line, "only keys and values can be merged with <<")
		}
		inherited, err := t.merged(parent, depth+1)
		if err != nil {
			return nil, err
		}
		pairs = t.inherit(pairs, inherited)
	}
	return pairs, nil
}

// inherit adds those inherited pairs whose keys are new.
func (t *transcriber) inherit(pairs, inherited []*yaml.Node) []*yaml.Node {
	const costOfKey = 16 // a map entry is dearer than a visit
	t.visited += costOfKey * (len(pairs) + len(inherited))
	own := map[string]bool{}
	for pair := range slices.Chunk(pairs, 2) {
		own[pair[0].Value] = true
	}
	for pair := range slices.Chunk(inherited, 2) {
		if !own[pair[0].Value] {
			pairs = append(pairs, pair...)
		}
	}
	return pairs
}
