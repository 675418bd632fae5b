// Package arith holds the integer arithmetic that several engines and encoders need.
// The certificate checker keeps its own, because it shares no logic with them.
package arith

// GCD returns the greatest common divisor of two numbers that are not negative. GCD(0, b) is b.
// It returns at once if a is 1, so folding it over a long list costs no division from there on.
func GCD(a, b int64) int64 {
	for a != 1 && b != 0 {
		a, b = b, a%b
	}
	return a
}

// CeilDiv returns a/b rounded up, for a >= 0 and b > 0. It never overflows.
func CeilDiv(a, b int64) int64 {
	if a == 0 {
		return 0
	}
	return (a-1)/b + 1
}
