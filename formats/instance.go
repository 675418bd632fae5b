package formats

import (
	"fmt"
	"io"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/instance"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/output"
	"github.com/schedsat/schedsat/problem"
)

// Format names a way to write an instance or a result. Readers recognise formats by content.
type Format string

// The formats, by the names that flags use.
const (
	FormatJSON        Format = "json"        // instances and results
	FormatCSV         Format = "csv"         // instances and results
	FormatYAML        Format = "yaml"        // instances
	FormatTSV         Format = "tsv"         // instances
	FormatPCmax       Format = "p_cmax"      // pcmax instances, below the header "p p_cmax n m"
	FormatBare        Format = "bare"        // pcmax instances, below the header "n m"
	FormatORLibrary   Format = "orlib"       // job shops, as pairs of machine and duration
	FormatTaillard    Format = "taillard"    // job shops, as a matrix of times and one of machines
	FormatFlowShop    Format = "flow-shop"   // flow shops, as a matrix of times; only read
	FormatOpenShop    Format = "open-shop"   // open shops, likewise
	FormatFJSPLIB     Format = "fjsplib"     // flexible job shops
	FormatXLSX        Format = "xlsx"        // instances and results, as a workbook
	FormatChangeovers Format = "changeovers" // only that table of a shop, as CSV
	FormatDowntime    Format = "downtime"    // likewise
	FormatSMS         Format = "sms"         // overload instances with one machine and weights of 1
	FormatText        Format = "text"        // results, as c, o, s and v lines
	FormatSolution    Format = "solution"    // results, in the layouts that go with p_cmax and sms
)

// Overrides supply or replace what an instance file says. Zero fields leave the file as it is.
type Overrides struct {
	Problem     problem.Kind // PCmax drops the granularity of a kpmtn file
	Machines    int
	Granularity string            // a time, in the file's unit if it has none; it turns pcmax into kpmtn
	Layout      Format            // FormatORLibrary, FormatTaillard, FormatFlowShop, FormatOpenShop or FormatFJSPLIB
	Objective   problem.Objective // of a shop; it turns a job shop into one
	Instance    string            // of a file that holds several: its name, or its number from 1
}

// ReadInstance reads a valid instance in any format, plain or compressed. The file's name is for
// messages, and a hint where the content is in doubt. Every error is an *InputError.
// It drops the warnings that [ReadInstanceWith] returns.
func ReadInstance(r io.Reader, name string, o Overrides) (*problem.Instance, error) {
	in, _, err := ReadInstanceWith(r, name, ReadOptions{Overrides: o})
	if err == nil {
		in.Source = nil
	}
	return in, err
}

// InstanceNames returns the values of Overrides.Instance for a file that holds several instances, as
// those of Taillard and the OR-Library do. For any other file it returns nil.
func InstanceNames(r io.Reader, name string) ([]string, error) {
	data, err := input.ReadAll(r, input.MaxSize)
	if err != nil || input.IsArchive(data) {
		return nil, inFile(name, err)
	}
	text, err := input.Text(data, input.MaxSize)
	return instance.Names(text), inFile(name, err)
}

// WriteInstance writes a valid instance. JSON and YAML keep all of it. The field's layouts drop
// names and the name of the unit, and refuse, before any output, what would change the problem.
func WriteInstance(w io.Writer, in *problem.Instance, f Format) error {
	if err := in.Kind.Validate(); err != nil {
		return err
	}
	if f == FormatXLSX {
		return instance.WriteBook(w, in)
	}
	write := map[Format]func(output.Writer, *problem.Instance) error{
		FormatJSON: instance.WriteJSON, FormatYAML: instance.WriteYAML, FormatCSV: instance.WriteCSV, FormatTSV: instance.WriteTSV,
		FormatPCmax: instance.WritePCmax, FormatBare: instance.WriteBare, FormatSMS: instance.WriteSMS,
		FormatORLibrary: instance.WriteORLibrary, FormatTaillard: instance.WriteTaillard, FormatFJSPLIB: instance.WriteFJSPLIB,
		FormatChangeovers: instance.WriteChangeovers, FormatDowntime: instance.WriteDowntime,
	}[f]
	if write == nil {
		return fmt.Errorf("unknown instance format %q; choose from json, yaml, csv, tsv, xlsx, p_cmax, bare, orlib, taillard, fjsplib and sms", f)
	}
	return writeBuffered(w, f, func(out output.Writer) error { return write(out, in) })
}

// writeBuffered runs a writer that returns only its refusals, and leaves failed writes to Flush.
func writeBuffered(w io.Writer, f Format, write func(output.Writer) error) error {
	out := output.To(w)
	if err := write(out); err != nil {
		return fmt.Errorf("cannot write the format %s: %w", f, err)
	}
	return out.Flush()
}

// ParseTime reads a time such as 90, 1.5, 1m30s or 00:01:30, and rounds it down to the ticks of u.
// A number that stands alone is in u.
func ParseTime(text string, u problem.Unit) (int64, error) { return number.Floor(text, u) }
