package table

import (
	"errors"
	"fmt"
	"slices"
)

// Uncalculated stands for a cell of a workbook whose formula has no stored value.
const Uncalculated = "#UNCALCULATED!"

// Fault returns an error if a cell holds what a spreadsheet shows for a formula that has failed.
func Fault(cell string) error {
	switch {
	case cell == "" || cell[0] != '#':
		return nil
	case cell == Uncalculated:
		return errors.New("a formula has no stored value; open the workbook in a spreadsheet, and save it again")
	case slices.Contains([]string{"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#NV", "#WERT!", "#BEZUG!"}, cell):
		return fmt.Errorf("a cell holds the spreadsheet's error %s", cell)
	}
	return nil
}
