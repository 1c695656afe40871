//go:build !(purego || race || msan || asan) && (amd64 || arm64)

package rt

import "unsafe"

// Column is one of a graph's columns, as a fused loop holds it. Its type has
// room for any node or edge, so it takes one register and no bounds check. The
// build tag purego, or the race detector, makes it a slice.
type Column[T any] = *[1 << 32]T

//go:nocheckptr
func columnOf[T any](column []T) Column[T] {
	return Column[T](unsafe.Pointer(unsafe.SliceData(column)))
}
