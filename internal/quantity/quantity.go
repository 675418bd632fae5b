// Package quantity parses the time and memory limits that users write. The usual libraries read
// 2G as a power of 1000, or 2GB as one of 1024; here the first agrees with Slurm and the second with SI.
package quantity

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

// Duration parses a positive span such as 10s or 1h30m. A bare number is seconds.
func Duration(text string) (time.Duration, error) {
	d, err := time.ParseDuration(text)
	if err != nil {
		d, err = time.ParseDuration(text + "s")
	}
	if err != nil || d <= 0 {
		return 0, fmt.Errorf("%q is not a positive time such as 10, 500ms or 2m", text)
	}
	return d, nil
}

// Bytes parses a positive size such as 4GiB, 500MB or 2G. A bare letter means a power of 1024, as it
// does for Slurm, and a bare number means bytes.
func Bytes(text string) (int64, error) {
	number := strings.TrimRight(strings.ToUpper(text), "KMGTIB ")
	unit := strings.TrimSpace(strings.ToUpper(text)[len(number):])
	size, err := strconv.ParseFloat(number, 64)
	base := 1024.0
	if len(unit) == 2 && unit[1] == 'B' {
		base = 1000
	}
	prefix := strings.TrimSuffix(strings.TrimSuffix(unit, "B"), "I")
	power := strings.Index(" KMGT", prefix)
	for range power {
		size *= base
	}
	if inRange := size >= 1 && size < 1<<62; err != nil || len(prefix) > 1 || power < 0 || !inRange {
		return 0, fmt.Errorf("%q is not a positive size such as 512MiB or 4GiB", text)
	}
	return int64(size), nil
}
