//go:build !amd64

package unary

const hasLanes = false

func sweepLanes([]block, []int32, int, int) (task, end int) { panic("unary: no vector instructions") }
