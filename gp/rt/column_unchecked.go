//go:build !(purego || race || msan || asan) && (amd64 || arm64)

package rt

import "unsafe"

// Column is one of a graph's columns, as a fused loop holds it. Its type has
// room for any node or edge, so it takes one register and no bounds check. The
// build tag purego, or the race detector, makes it a slice.
type Column[T any] = *[1 << 32]T

//go:nocheckptr
func columnOf[T any](column []T) Column[T] {
	c := Column[T](unsafe.Pointer(unsafe.SliceData(column)))
	_ = &c[0] // one test for nil here spares one at each use
	return c
}

// at is &column[i], without the bounds check.
func at[T any, Index ~uint32](column []T, i Index) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(column)), uintptr(i)*unsafe.Sizeof(column[0])))
}
