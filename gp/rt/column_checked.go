//go:build purego || race || msan || asan || !(amd64 || arm64)

package rt

// Column is one of a graph's columns, as a fused loop holds it.
type Column[T any] = []T

func columnOf[T any](column []T) Column[T] { return column }

func at[T any, Index ~uint32](column []T, i Index) *T { return &column[i] }
