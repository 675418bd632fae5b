package campaign

import (
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/schedsat/schedsat/problem"
)

// partMark stands between the name of a file and that of one of its instances.
const partMark = "#"

// Instance is one input file, or one instance of a file that holds several.
type Instance struct {
	Name    string            `json:"name"` // its path below the folder that holds all instances
	Path    string            `json:"path"`
	Part    string            `json:"part,omitempty"`    // its name within the file
	Problem problem.Kind      `json:"problem,omitempty"` // if it has been read
	Hash    string            `json:"sha256"`
	Family  string            `json:"family"`
	Known   map[string]string `json:"known,omitempty"` // its row in the table of optima, by column
}

// neverInstances matches the files that lie beside instances in a benchmark's folder.
var neverInstances = []string{".*", optimaFile, "LICENSE*", "README*"}

func (p *Plan) findInstances(f *File) ([]Instance, error) {
	paths, err := findFiles(p.Dir, f)
	if err != nil {
		return nil, err
	}
	familyOf, err := familyNamer(f.Families)
	if err != nil {
		return nil, err
	}
	root := commonFolder(paths)
	instances := make([]Instance, len(paths))
	for i, path := range paths {
		if !utf8.ValidString(path) {
			return nil, fmt.Errorf("the file name %q is not UTF-8", path)
		}
		hash, err := hashFile(path)
		if err != nil {
			return nil, err
		}
		name := filepath.ToSlash(strings.TrimPrefix(path, root))
		instances[i] = Instance{Name: name, Path: path, Hash: hash, Family: familyOf(name)}
	}
	if instances, err = p.splitFiles(instances); err != nil {
		return nil, err
	}
	if f.Optima != "" {
		return instances, attachTable(instances, resolve(p.Dir, f.Optima))
	}
	return instances, attachTablesBeside(instances)
}

// findFiles returns the absolute paths of the instances, sorted.
func findFiles(dir string, f *File) ([]string, error) {
	if len(f.Instances) == 0 {
		return nil, errors.New("instances is missing or empty")
	}
	for _, pattern := range f.Exclude {
		if _, err := filepath.Match(pattern, ""); err != nil {
			return nil, fmt.Errorf("exclude: %q: %w", pattern, err)
		}
	}
	skipped := slices.Concat(neverInstances, f.Exclude)
	isResult := resultFinder()
	isNoInstance := func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && info.IsDir() || path == resolve(dir, f.Optima) || path == filepath.Join(dir, filepath.Base(f.path)) ||
			isResult(path) || slices.ContainsFunc(skipped, func(pattern string) bool {
			matches, _ := filepath.Match(pattern, filepath.Base(path))
			return matches
		})
	}
	var paths []string
	for _, pattern := range f.Instances {
		found, err := expand(dir, pattern)
		if err != nil {
			return nil, fmt.Errorf("instances: %q: %w", pattern, err)
		}
		if found = slices.DeleteFunc(found, isNoInstance); len(found) == 0 {
			return nil, fmt.Errorf("instances: no file matches %s", resolve(dir, pattern))
		}
		paths = append(paths, found...)
	}
	slices.Sort(paths)
	return slices.Compact(paths), nil
}

// expand takes a file, a folder for all that it holds, or else a pattern.
func expand(dir, pattern string) ([]string, error) {
	literal := filepath.Clean(resolve(dir, pattern))
	switch info, err := os.Stat(literal); {
	case err != nil:
		return filepath.Glob(resolve(QuotePattern(dir), pattern))
	case info.IsDir():
		return filepath.Glob(filepath.Join(QuotePattern(literal), "*"))
	}
	return []string{literal}, nil
}

// QuotePattern returns the pattern that matches only the given path.
func QuotePattern(path string) string {
	if filepath.Separator != '\\' {
		path = strings.ReplaceAll(path, `\`, `\\`)
	}
	return strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]").Replace(path)
}

// commonFolder returns the deepest folder above all the sorted paths, with its last separator.
func commonFolder(paths []string) string {
	folder, _ := filepath.Split(paths[0])
	for folder != "" && !strings.HasPrefix(paths[len(paths)-1], folder) {
		folder, _ = filepath.Split(folder[:len(folder)-1])
	}
	return folder
}

// familyNamer names a family by an expression's last group, or its whole match if it has none.
// Without an expression, each folder is a family.
func familyNamer(expression string) (func(name string) string, error) {
	if expression == "" {
		return path.Dir, nil
	}
	pattern, err := regexp.Compile(expression)
	if err != nil {
		return nil, fmt.Errorf("families: %w", err)
	}
	return func(name string) string {
		if match := pattern.FindStringSubmatch(name); match != nil {
			return match[len(match)-1]
		}
		return "other"
	}, nil
}
