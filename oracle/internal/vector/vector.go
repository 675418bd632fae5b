// Package vector holds the loops in which the pattern LP spends its time. Each has a portable
// version, and one for processors with AVX2 that gives the same results bit for bit, so that a run
// repeats on either.
package vector

// Width is the number that the lengths given to AddScaled and Eliminate must be a multiple of.
const Width = 8

// addScaled sums squares in Width lanes, and converts products so that no compiler fuses them.
func addScaled(to, from []float64, factor float64) float64 {
	var squares [Width]float64
	for ; len(to) >= Width; to, from = to[Width:], from[Width:] {
		t, f := (*[Width]float64)(to), (*[Width]float64)(from)
		for i := range Width {
			t[i] += float64(factor * f[i])
			squares[i] += float64(t[i] * t[i])
		}
	}
	return ((squares[0] + squares[4]) + (squares[2] + squares[6])) + ((squares[1] + squares[5]) + (squares[3] + squares[7]))
}

func eliminate(row, pivotRow, sum []float64, factor float64) float64 {
	squares := addScaled(row, pivotRow, -factor)
	for i, x := range row {
		sum[i] += float64(factor * x)
	}
	return squares
}

func maxPlus(to, without, with []int32, gain int32) {
	without, with = without[:len(to)], with[:len(to)]
	for i := len(to) - 1; i >= 0; i-- {
		to[i] = max(without[i], with[i]+gain)
	}
}

// AddScaled adds factor times from to to, and returns the sum of the squares of the result.
func AddScaled(to, from []float64, factor float64) float64 {
	from = from[:len(to)]
	if accelerated {
		return addScaledAVX2(to, from, factor)
	}
	return addScaled(to, from, factor)
}

// Eliminate takes factor times pivotRow from row, adds factor times the result to sum, and returns
// the sum of the squares of the result.
func Eliminate(row, pivotRow, sum []float64, factor float64) float64 {
	pivotRow, sum = pivotRow[:len(row)], sum[:len(row)]
	if accelerated {
		return eliminateAVX2(row, pivotRow, sum, factor)
	}
	return eliminate(row, pivotRow, sum, factor)
}

// MaxPlus sets to[i] to the larger of without[i] and with[i]+gain. It works from the end, so the
// sources may overlap to if they start no later.
func MaxPlus(to, without, with []int32, gain int32) {
	without, with = without[:len(to)], with[:len(to)]
	if head := len(to) % Width; accelerated {
		maxPlusAVX2(to[head:], without[head:], with[head:], gain)
		to = to[:head]
	}
	maxPlus(to, without, with, gain)
}
