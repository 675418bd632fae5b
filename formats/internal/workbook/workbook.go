// Package workbook opens .xlsx files within limits, and gives each sheet as CSV text, so that one
// reader of tables serves both. Line n of that text is row n of the sheet.
//
// excelize reads the list of sheets, the number formats and the date system. The cells are streamed
// here: its own stream tells neither a date from a number nor a cut-off sheet from a whole one, and
// its other calls hold a sheet as a tree, at ten times the memory.
package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/schedsat/schedsat/formats/internal/input"
)

// The limits on a workbook.
const (
	maxUnpacked    = 256 << 20 // bytes of all parts
	maxOutline     = 8 << 20   // bytes of the parts that excelize reads: all but sheets and strings
	maxOutlineTags = 300_000   // in those parts, each of which becomes a struct
	maxText        = 64 << 20  // bytes of the shared strings, and of all sheets as text
	maxCells       = 5_000_000 // in a sheet, with the empty ones to the left of others
	maxParts       = 10_000
)

// Book is an open workbook.
type Book struct {
	Sheets []Sheet

	file     *excelize.File
	parts    map[string]*zip.File // by name in lower case
	strings  []string
	kinds    map[int]numberKind // by style
	date1904 bool
	textLeft int
}

// Sheet is a sheet of cells.
type Sheet struct {
	Name   string
	Hidden bool
	part   string
}

const compoundMagic = "\xd0\xcf\x11\xe0"

// Is reports whether data, from input.ReadAll, starts like a workbook of any kind. Open names those
// that it cannot read.
func Is(data string) bool { return input.IsArchive(data) }

// Open opens the .xlsx file in data.
func Open(data string) (*Book, error) {
	if strings.HasPrefix(data, compoundMagic) {
		if strings.Contains(data, strings.Join(strings.Split("EncryptedPackage", ""), "\x00")) {
			return nil, errors.New("this workbook is encrypted; save a copy without its password")
		}
		return nil, errors.New("this is an old .xls workbook, or another old Office file; save it as .xlsx, or save the sheet as CSV")
	}
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	b := &Book{parts: map[string]*zip.File{}, kinds: map[int]numberKind{}, textLeft: maxText}
	if err := b.index(archive); err != nil {
		return nil, err
	}
	if err := b.readOutline(); err != nil {
		return nil, err
	}
	return b, nil
}

func damaged(err error) error {
	const longest = 100
	return fmt.Errorf("this workbook or zip archive is damaged (%.*q); save it again, or save the sheet as CSV", longest, err.Error())
}

// index lists the parts. It can trust their sizes, because package zip fails a part that is longer.
func (b *Book) index(archive *zip.Reader) error {
	if len(archive.File) > maxParts {
		return fmt.Errorf("the workbook has more parts than the limit of %d", maxParts)
	}
	var size uint64
	for _, part := range archive.File {
		if size += min(part.UncompressedSize64, maxUnpacked+1); size > maxUnpacked {
			return fmt.Errorf("the workbook unpacks to more than the limit of %d MiB", maxUnpacked>>20)
		}
		if part.Flags&1 != 0 {
			return errors.New("this workbook or zip archive is encrypted; save a copy without its password")
		}
		b.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
	}
	switch {
	case b.parts[workbookPart] != nil:
		return nil
	case b.parts["content.xml"] != nil:
		return errors.New("this is an OpenDocument file, such as .ods; save it as .xlsx, or save the sheet as CSV")
	case b.parts["xl/workbook.bin"] != nil:
		return errors.New("this is a binary .xlsb workbook; save it as .xlsx, or save the sheet as CSV")
	}
	return errors.New("this is a zip archive, but no .xlsx workbook; unpack it, or save the sheet as CSV")
}

const workbookPart, relationsPart = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"

// readOutline gives excelize an archive of only the small parts, since it unpacks all that it gets.
func (b *Book) readOutline() (err error) {
	var slim bytes.Buffer
	size, tags := 0, 0
	w := zip.NewWriter(&slim)
	for _, name := range []string{"_rels/.rels", workbookPart, relationsPart, "xl/styles.xml"} {
		part := b.parts[name]
		if part == nil {
			continue
		}
		text, err := readUpTo(part, maxOutline+1)
		if err != nil {
			return damaged(err)
		}
		size, tags = size+len(text), tags+bytes.Count(text, []byte("<"))
		if size > maxOutline || tags > maxOutlineTags {
			return fmt.Errorf("the workbook's styles and names pass the limit of %d MiB or %d tags; copy the cells into a new one", maxOutline>>20, maxOutlineTags)
		}
		copied, err := w.CreateHeader(&zip.FileHeader{Name: name})
		if err == nil {
			_, err = copied.Write(text)
		}
		if err != nil {
			return err
		}
	}
	if err := w.Close(); err != nil {
		return err
	}
	if b.file, err = excelize.OpenReader(&slim); err != nil {
		return damaged(err)
	}
	properties, err := b.file.GetWorkbookProps()
	if err != nil {
		return damaged(err)
	}
	b.date1904 = properties.Date1904 != nil && *properties.Date1904
	return b.findSheets()
}

func readUpTo(part *zip.File, limit int64) ([]byte, error) {
	r, err := part.Open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return io.ReadAll(io.LimitReader(r, limit))
}

type relation struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

func (r relation) part() string {
	if rooted, is := strings.CutPrefix(r.Target, "/"); is {
		return strings.ToLower(rooted)
	}
	return strings.ToLower(path.Join("xl", r.Target))
}

func (b *Book) findSheets() error {
	var relations struct {
		All []relation `xml:"Relationship"`
	}
	if err := b.decode(relationsPart, func(d *xml.Decoder) error { return d.Decode(&relations) }); err != nil {
		return err
	}
	parts := map[string]string{}
	for _, r := range relations.All {
		if path.Base(r.Type) == "worksheet" {
			parts[r.ID] = r.part()
		}
	}
	for _, sheet := range b.file.WorkBook.Sheets.Sheet {
		if part, hasCells := parts[sheet.ID]; hasCells {
			b.Sheets = append(b.Sheets, Sheet{Name: sheet.Name, Hidden: sheet.State != "" && sheet.State != "visible", part: part})
			delete(parts, sheet.ID)
		}
	}
	if len(b.Sheets) == 0 {
		return errors.New("the workbook has no sheet of cells")
	}
	if i := slices.IndexFunc(relations.All, func(r relation) bool { return path.Base(r.Type) == "sharedStrings" }); i >= 0 && b.parts[relations.All[i].part()] != nil {
		return b.decode(relations.All[i].part(), b.readStrings)
	}
	return nil
}

// limitError is a limit that a workbook passes, which is no sign of damage.
type limitError struct{ error }

// decode streams a part through read.
func (b *Book) decode(name string, read func(*xml.Decoder) error) error {
	part := b.parts[name]
	if part == nil {
		return damaged(errors.New("it lacks the part " + name))
	}
	r, err := part.Open()
	if err != nil {
		return damaged(err)
	}
	defer r.Close()
	err = read(xml.NewDecoder(&shortTokens{Reader: r}))
	if limit, is := errors.AsType[limitError](err); is {
		return limit
	} else if err != nil {
		return damaged(err)
	}
	return nil
}

// shortTokens fails XML with a tag or a text so long that the decoder, which holds each whole, would
// run out of memory. A cell holds at most 32,767 characters.
type shortTokens struct {
	io.Reader
	length int
}

func (s *shortTokens) Read(p []byte) (int, error) {
	const longest = 1 << 20
	n, err := s.Reader.Read(p)
	if s.length += n; bytes.IndexByte(p[:n], '<') >= 0 {
		s.length = 0
	}
	if s.length > longest {
		return 0, limitError{errors.New("the workbook holds a text longer than the limit of 1 MiB")}
	}
	return n, err
}

// Find returns the sheet with a name, in any case, or else with that number from 1.
func (b *Book) Find(name string) (Sheet, bool) {
	i := slices.IndexFunc(b.Sheets, func(s Sheet) bool { return strings.EqualFold(strings.TrimSpace(s.Name), strings.TrimSpace(name)) })
	if number, err := strconv.Atoi(name); i < 0 && err == nil && 1 <= number && number <= len(b.Sheets) {
		i = number - 1
	}
	if i < 0 {
		return Sheet{}, false
	}
	return b.Sheets[i], true
}
