//go:build !amd64

package shop

const hasLanes = false

func sweepLanes([]block, []int32, int, int) (op, busy int) { panic("shop: no vector instructions") }
