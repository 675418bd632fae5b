package vector

import "golang.org/x/sys/cpu"

var accelerated = cpu.X86.HasAVX2

//go:noescape
func addScaledAVX2(to, from []float64, factor float64) float64

//go:noescape
func eliminateAVX2(row, pivotRow, sum []float64, factor float64) float64

//go:noescape
func maxPlusAVX2(to, without, with []int32, gain int32)
