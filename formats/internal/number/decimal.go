// Package number reads and writes counts and times exactly. A time is a decimal number, a sum of
// terms such as 1m30s, or a clock reading such as 00:01:30. No floating point is involved.
package number

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"strconv"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/problem"
)

var (
	errSyntax = errors.New("is not a number or a time such as 90, 1.5, 1m30s or 00:01:30")
	errDigits = errors.New("has too many digits")
	errLarge  = errors.New("is too large")
)

// decimal is digits × 10^exponent.
type decimal struct {
	digits   uint64
	exponent int
}

// short is the fast path for the usual number: it returns text × 10^decimals if text is digits with
// no more than that many after a point, and the result has at most 18.
func short(text string, decimals int) (value int64, ok bool) {
	point := len(text)
	for i := range len(text) {
		if digit := text[i] - '0'; digit <= 9 {
			value = value*10 + int64(digit)
		} else if text[i] == '.' && i < point {
			point = i
		} else {
			return 0, false
		}
	}
	missing := decimals - max(0, len(text)-point-1)
	for range missing {
		value *= 10
	}
	return value, point > 0 && missing >= 0 && point+decimals <= 18
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// cutSign removes a leading + or -.
func cutSign(text string) (rest string, negative bool) {
	if rest, negative = strings.CutPrefix(text, "-"); negative {
		return rest, true
	}
	return strings.TrimPrefix(text, "+"), false
}

// cutDecimal reads an unsigned number, such as 12, 1.5 or 2e3, from the front of text.
func cutDecimal(text string) (d decimal, rest string, err error) {
	i, count, zeros, point := 0, 0, 0, false // zeros are held back, so that trailing ones cost no digits
	for ; i < len(text) && (isDigit(text[i]) || text[i] == '.' && !point); i++ {
		if text[i] == '.' {
			point = true
			continue
		}
		if count++; point {
			d.exponent--
		}
		if text[i] == '0' {
			zeros++
			continue
		}
		shifted, ok := shift(d.digits, zeros+1)
		if !ok || shifted > math.MaxInt64 {
			return d, "", errDigits
		}
		d.digits, zeros = shifted+uint64(text[i]-'0'), 0
	}
	if count == 0 {
		return d, "", errSyntax
	}
	exponent, rest := cutExponent(text[i:])
	d.exponent += zeros + exponent
	return d, rest, nil
}

func cutExponent(text string) (exponent int, rest string) {
	if text == "" || text[0] != 'e' && text[0] != 'E' {
		return 0, text
	}
	unsigned, _ := cutSign(text[1:])
	rest = strings.TrimLeft(unsigned, "0123456789")
	value, err := strconv.ParseInt(text[1:len(text)-len(rest)], 10, 16)
	if err != nil {
		return 0, text
	}
	return int(value), rest
}

// shift returns x × 10^places, and whether that fits.
func shift(x uint64, places int) (uint64, bool) {
	for ; places > 0 && x != 0; places-- {
		if x > math.MaxUint64/10 {
			return 0, false
		}
		x *= 10
	}
	return x, true
}

func (d decimal) times(e decimal) (decimal, bool) {
	high, low := bits.Mul64(d.digits, e.digits)
	return decimal{low, d.exponent + e.exponent}, high == 0
}

func (d decimal) plus(e decimal) (decimal, bool) {
	if d.digits == 0 {
		return e, true
	}
	exponent := min(d.exponent, e.exponent)
	x, xFits := shift(d.digits, d.exponent-exponent)
	y, yFits := shift(e.digits, e.exponent-exponent)
	sum, carry := bits.Add64(x, y, 0)
	return decimal{sum, exponent}, xFits && yFits && carry == 0
}

// over returns d / e rounded down, and whether nothing was lost. The digits of e are few.
func (d decimal) over(e decimal) (quotient int64, exact bool, err error) {
	q, remainder := d.digits/e.digits, d.digits%e.digits
	places := d.exponent - e.exponent
	for ; places > 0 && d.digits != 0; places-- { // long division
		if q > math.MaxInt64/10 {
			return 0, false, errLarge
		}
		q, remainder = q*10+remainder*10/e.digits, remainder*10%e.digits
	}
	for ; places < 0 && q != 0; places++ {
		q, remainder = q/10, remainder|q%10
	}
	if q > math.MaxInt64 {
		return 0, false, errLarge
	}
	return int64(q), remainder == 0, nil
}

// Is reports whether text is a plain number, such as 12, -1.5 or 2e3, of any size.
func Is(text string) bool {
	if _, ok := short(text, 0); ok {
		return true
	}
	unsigned, _ := cutSign(text)
	_, rest, err := cutDecimal(unsigned)
	return rest == "" && !errors.Is(err, errSyntax)
}

// Whole reads a whole number, which may be spelled like 3.0 or 1e3.
func Whole(text string) (int64, error) {
	if value, ok := short(text, 0); ok {
		return value, nil
	}
	unsigned, negative := cutSign(strings.TrimSpace(text))
	d, rest, err := cutDecimal(unsigned)
	value, exact, sizeErr := d.over(decimal{digits: 1})
	switch {
	case errors.Is(err, errDigits) || sizeErr != nil:
		return 0, fmt.Errorf("%s %w", input.Quote(text), errLarge)
	case err != nil || rest != "" || !exact:
		return 0, fmt.Errorf("%s is not a whole number", input.Quote(text))
	case negative:
		return -value, nil
	}
	return value, nil
}

// Between reads a whole number from low to high. Its errors start with what the number stands for.
func Between[T int | int64](what, text string, low, high T) (T, error) {
	value, err := Whole(text)
	if err != nil {
		return 0, fmt.Errorf("%s %w", what, err)
	}
	if value < int64(low) || value > int64(high) {
		return 0, fmt.Errorf("%s is %d; it must be from %d to %d", what, value, low, high)
	}
	return T(value), nil
}

// Append writes ticks as u.Format does, without allocating.
func Append(buf []byte, ticks int64, u problem.Unit) []byte {
	if u.Decimals == 0 {
		return strconv.AppendInt(buf, ticks, 10)
	}
	if ticks < 0 {
		buf, ticks = append(buf, '-'), -ticks
	}
	one, _ := shift(1, u.Decimals)
	buf = strconv.AppendUint(buf, uint64(ticks)/one, 10)
	fraction := uint64(ticks) % one
	if fraction == 0 {
		return buf
	}
	point := len(buf)
	buf = strconv.AppendUint(buf, one+fraction, 10) // the leading 1 keeps the zeros, and becomes the point
	buf[point] = '.'
	for buf[len(buf)-1] == '0' {
		buf = buf[:len(buf)-1]
	}
	return buf
}
