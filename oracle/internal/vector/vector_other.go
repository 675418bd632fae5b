//go:build !amd64

package vector

const accelerated = false

var addScaledAVX2, maxPlusAVX2 = addScaled, maxPlus
