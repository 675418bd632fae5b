// Package generate draws the random instances of the scheduling literature, singly or as the
// suites of the papers. Equal arguments give equal instances on every platform.
//
// Programs need [Lookup] and [Family.Instance], or [Family.WriteSuite]; the other names describe the
// families for the command line.
package generate

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/problem"
)

// Family is one way to draw instances.
type Family struct {
	Name       string
	Summary    string
	Parameters []Parameter

	// draw reports values that do not fit together.
	draw func(*source, values) (*problem.Instance, error)
	// optimum, if set, tells the optimum of the instances that are built around a schedule.
	optimum func(values) (int64, bool)
	// suite lists the paper's settings; the paper draws each of them repeats times.
	suite   func() []setting
	repeats int
}

// Parameter is a whole number that shapes the instances of a family.
type Parameter struct {
	Name    string
	Summary string
	Default int64

	least, most int64
}

// values holds parameters by name.
type values = map[string]int64

// setting is one point of a suite.
type setting struct {
	name   string
	values values
}

// maxSteps bounds the operations or fragments of an instance, and with them its memory.
const maxSteps = problem.MaxJobs

// Families lists the families.
func Families() []Family {
	return []Family{
		lawrinenko(), frangioni(), berndt(), planted(), triplets(), kpmtn(), overload(), pjssp(),
		jobShop(), flowShop(), openShop(), flexibleShop(), week(),
	}
}

// Lookup returns the family of that name.
func Lookup(name string) (Family, error) {
	var names []string
	for _, f := range Families() {
		if f.Name == name {
			return f, nil
		}
		names = append(names, f.Name)
	}
	return Family{}, fmt.Errorf("unknown family %q; choose from %s", name, strings.Join(names, ", "))
}

// Instance draws one instance. Parameters that are not given take their defaults.
func (f Family) Instance(given map[string]int64, seed uint64) (*problem.Instance, error) {
	v, err := f.complete(given)
	if err != nil {
		return nil, err
	}
	// Hashing the parameters into the seed keeps the settings of a suite independent.
	key := fmt.Sprint(f.Name, " ", seed)
	for _, p := range f.Parameters {
		key += fmt.Sprint(" ", v[p.Name])
	}
	in, err := f.draw(newSource(key), v)
	if err != nil {
		return nil, err
	}
	if err := in.Validate(); err != nil {
		return nil, err
	}
	return in, nil
}

// complete checks the given values and adds the defaults.
func (f Family) complete(given values) (values, error) {
	v := values{}
	var names []string
	for _, p := range f.Parameters {
		value, ok := given[p.Name]
		if !ok {
			value = p.Default
		}
		if value < p.least || value > p.most {
			return nil, fmt.Errorf("%s is %d; it must be from %d to %d", p.Name, value, p.least, p.most)
		}
		v[p.Name], names = value, append(names, p.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if _, ok := v[name]; !ok {
			return nil, fmt.Errorf("the family %s has no parameter %q; it has %s", f.Name, name, strings.Join(names, ", "))
		}
	}
	if v["min"] > v["max"] {
		return nil, fmt.Errorf("min is %d, which is more than max, %d", v["min"], v["max"])
	}
	return v, nil
}

func jobs(n int64) Parameter {
	return Parameter{"jobs", "number of jobs", n, 1, problem.MaxJobs}
}

func machines(m int64) Parameter {
	return Parameter{"machines", "number of machines", m, 1, problem.MaxMachines}
}

func shortest(p int64) Parameter {
	return Parameter{"min", "shortest duration", p, 0, problem.MaxValue}
}

func longest(p int64) Parameter {
	return Parameter{"max", "longest duration", p, 1, problem.MaxValue}
}

// series returns from, from+step, ... up to and including to.
func series(from, to, step int64) []int64 {
	var s []int64
	for x := from; x <= to; x += step {
		s = append(s, x)
	}
	return s
}
