package rt

import (
	"bytes"
	"unsafe"
)

// This file and column_unchecked.go are all that the package knows of memory as bytes.

// largeColumn is the size in bytes from which a column asks for huge pages.
const largeColumn = 1 << 20

func newColumn[T any](size int) []T {
	column := make([]T, size)
	if length := uintptr(size) * unsafe.Sizeof(column[0]); length >= largeColumn {
		adviseHugePages(uintptr(unsafe.Pointer(&column[0])), length)
	}
	return column
}

func resized[T any](column []T, size int) []T {
	larger := newColumn[T](size)
	copy(larger, column)
	return larger
}

// staggered is resized for one of several columns that are used together. Large
// ones would all start on a page, and a processor that sees only the low bits of
// two addresses takes a write to one for a write to the other. So each starts
// further in, by its rank.
func staggered[T any](column []T, size, rank int) []T {
	const large, step = 4096, 53
	offset := 0
	if size > large {
		offset = rank * step
	}
	larger := newColumn[T](offset + size)[offset:]
	copy(larger, column)
	return larger
}

func newHeads(m Mark, d direction, room int) []Edge {
	return staggered[Edge](nil, room, 3*int(m)+int(d)+1)
}

// indexOfMark is slices.Index, many marks at a time.
func indexOfMark(marks []Mark, m Mark) int {
	return bytes.IndexByte(unsafe.Slice((*byte)(unsafe.SliceData(marks)), len(marks)), byte(m))
}

// countMark counts m among the marks, many at a time.
func countMark(marks []Mark, m Mark) int {
	return bytes.Count(unsafe.Slice((*byte)(unsafe.SliceData(marks)), len(marks)), []byte{byte(m)})
}

func bytesOf[L any](label *L) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(label)), unsafe.Sizeof(*label))
}

func firstByte[L any](label *L) byte {
	if b := bytesOf(label); len(b) > 0 {
		return b[0]
	}
	return 0
}

// isZero is true only of a zero value. It reads the bytes, as a label need not
// be comparable.
func isZero[L any](label *L) bool {
	for _, b := range bytesOf(label) {
		if b != 0 {
			return false
		}
	}
	return true
}

// keptIfSmall empties an array, or drops it.
func keptIfSmall[T any](array []T) []T {
	if uintptr(cap(array))*unsafe.Sizeof(array[0]) > smallScratch {
		return nil
	}
	return array[:0]
}
