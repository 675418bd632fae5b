package document

import (
	"fmt"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
)

// Version is the value of the "format" key in the instances and results that are written.
const Version = 1

// CheckVersion refuses a value of the "format" key that this program does not know.
func CheckVersion(text string) error {
	switch version, err := number.Whole(text); {
	case err != nil || version < 1:
		return fmt.Errorf("the format is %s; it must be a version number, such as %d", input.Quote(text), Version)
	case version > Version:
		return fmt.Errorf("the file has format %d, but this schedsat reads only format %d; use a newer schedsat", version, Version)
	}
	return nil
}
