package campaign

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/formats"
)

// optimaFile is the table that describes the instances of its own folder.
const optimaFile = "optima.csv"

const maxTableSize = 64 << 20

// The columns of a table of optima that have a fixed meaning.
const (
	fileColumn      = "file"
	optimumColumn   = "optimum"
	bestKnownColumn = "best_known"
)

// Optimum returns the optimum that the table gives, if any.
func (in *Instance) Optimum() Number { return Number(in.Known[optimumColumn]) }

// BestKnown returns the best objective that the table gives, if any.
func (in *Instance) BestKnown() Number {
	if in.Optimum() != "" {
		return in.Optimum()
	}
	return Number(in.Known[bestKnownColumn])
}

// table holds the rows of a table of optima by file, and their cells by column.
type table map[string]map[string]string

// row finds an instance by its name or its base name, with or without extensions. One of
// several in a file has its own name after that, or stands under its own name alone.
func (t table) row(in *Instance) map[string]string {
	part := ""
	if in.Part != "" {
		part = partMark + in.Part
	}
	for _, name := range []string{strings.TrimSuffix(in.Name, part), filepath.Base(in.Path)} {
		for {
			if row, ok := t[name+part]; ok {
				return row
			}
			extension := filepath.Ext(name)
			if len(extension) < 2 || strings.ContainsAny(extension, "-_") { // a dot within the name
				break
			}
			name = strings.TrimSuffix(name, extension)
		}
	}
	if strings.Trim(in.Part, "0123456789") != "" { // a mere number is the same in every file
		return t[in.Part]
	}
	return nil
}

// attachTable gives the instances their rows in one table.
func attachTable(instances []Instance, path string) error {
	t, err := readTable(path)
	if err != nil {
		return err
	}
	for i := range instances {
		instances[i].Known = t.row(&instances[i])
	}
	if !slices.ContainsFunc(instances, func(in Instance) bool { return in.Known != nil }) {
		return &formats.InputError{File: path, Err: fmt.Errorf("no row names any of the instances, such as %q", instances[0].Name)}
	}
	return nil
}

// attachTablesBeside gives each instance its row in the table of its folder, if there is one.
func attachTablesBeside(instances []Instance) error {
	tables := map[string]table{}
	for i := range instances {
		path := filepath.Join(filepath.Dir(instances[i].Path), optimaFile)
		if _, ok := tables[path]; !ok {
			t, err := readTable(path)
			if err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
			tables[path] = t
		}
		instances[i].Known = tables[path].row(&instances[i])
	}
	return nil
}

func readTable(path string) (table, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parseTable(data, path)
}

// parseTable takes the table as spreadsheets save it: with any usual separator, a title above the
// header, empty rows and columns, and in UTF-16.
func parseTable(data []byte, path string) (table, error) {
	text, err := formats.Decompress(bytes.NewReader(data))
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(text, maxTableSize+1))
	}
	if len(data) > maxTableSize {
		err = fmt.Errorf("the file is larger than the limit of %d MiB", maxTableSize>>20)
	}
	if err != nil {
		return nil, &formats.InputError{File: path, Err: err}
	}
	for _, separator := range ",;\t" {
		reader := csv.NewReader(bytes.NewReader(data))
		reader.Comma, reader.FieldsPerRecord = separator, -1
		if header := findHeader(reader); header != nil {
			return readRows(reader, header, path)
		}
	}
	return nil, &formats.InputError{File: path, Line: 1, Err: errors.New("the header must name the columns file and optimum")}
}

// findHeader reads up to the first row that names the needed columns, and returns it or nil.
func findHeader(reader *csv.Reader) []string {
	for header, err := reader.Read(); err == nil; header, err = reader.Read() {
		for i, name := range header {
			header[i] = strings.TrimSpace(name)
			if lower := strings.ToLower(header[i]); lower == fileColumn || lower == optimumColumn || lower == bestKnownColumn {
				header[i] = lower
			}
		}
		if slices.Contains(header, fileColumn) && slices.Contains(header, optimumColumn) {
			return header
		}
	}
	return nil
}

func readRows(reader *csv.Reader, header []string, path string) (table, error) {
	t := table{}
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return t, nil
		}
		if err != nil {
			return nil, &formats.InputError{File: path, Err: err}
		}
		if err := t.add(header, cells); err != nil {
			line, _ := reader.FieldPos(0)
			return nil, &formats.InputError{File: path, Line: line, Err: err}
		}
	}
}

func (t table) add(header, cells []string) error {
	if strings.TrimSpace(strings.Join(cells, "")) == "" {
		return nil
	}
	if len(cells) != len(header) {
		return fmt.Errorf("the row has %d cells and the header %d", len(cells), len(header))
	}
	row := map[string]string{}
	for i, column := range header {
		row[column] = strings.TrimSpace(cells[i])
	}
	for _, column := range []string{optimumColumn, bestKnownColumn} {
		if cell := row[column]; cell != "" && !Number(cell).Valid() {
			return fmt.Errorf("the %s %q is not a number", column, cell)
		}
	}
	file := row[fileColumn]
	if t[file] != nil {
		return fmt.Errorf("%q has two rows", file)
	}
	delete(row, fileColumn)
	t[file] = row
	return nil
}
