//go:build !linux

package rt

func adviseHugePages(_, _ uintptr) {}
