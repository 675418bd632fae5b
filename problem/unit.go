package problem

import (
	"strconv"
	"strings"
)

// Unit says how ticks are shown: as the user's unit Name, which holds 10^Decimals ticks.
// The zero Unit shows ticks as they are.
type Unit struct {
	Name     string
	Decimals int
}

// Format writes ticks as an exact decimal number of units, without the unit's name.
func (u Unit) Format(ticks int64) string {
	digits := strconv.FormatInt(ticks, 10)
	if u.Decimals == 0 {
		return digits
	}
	sign := ""
	if ticks < 0 {
		sign, digits = "-", digits[1:]
	}
	digits = strings.Repeat("0", max(0, u.Decimals+1-len(digits))) + digits
	point := len(digits) - u.Decimals
	if fraction := strings.TrimRight(digits[point:], "0"); fraction != "" {
		return sign + digits[:point] + "." + fraction
	}
	return sign + digits[:point]
}

// ObjectiveUnit returns the unit of the objective: weights are plain numbers, while makespans and
// weighted tardiness are times.
func (in *Instance) ObjectiveUnit() Unit {
	if in.Objective() == LateWeight {
		return Unit{}
	}
	return in.Unit
}

// startText writes the time of a start for a message, as a date if there is a calendar.
func (in *Instance) startText(ticks int64) string {
	if in.Calendar == nil {
		return in.Unit.Format(ticks)
	}
	return FormatDate(in.Calendar.StartOf(ticks))
}

// endText is startText for an end, which at closing time is the evening and not the next morning.
func (in *Instance) endText(ticks int64) string {
	if in.Calendar == nil {
		return in.Unit.Format(ticks)
	}
	return FormatDate(in.Calendar.EndOf(ticks))
}
