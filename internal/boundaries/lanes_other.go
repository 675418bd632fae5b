//go:build !amd64

package boundaries

const hasLanes = false

func sweepLanes([]block, []int32, int, int) (op, busy int) { panic("shop: no vector instructions") }
