//go:build !amd64

package vector

const accelerated = false

var addScaledAVX2, eliminateAVX2, maxPlusAVX2 = addScaled, eliminate, maxPlus
