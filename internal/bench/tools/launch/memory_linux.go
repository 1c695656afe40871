package main

import (
	"os"
	"syscall"
)

// limitMemory caps the address space, so that a runaway command cannot take the machine with it.
func limitMemory() error {
	const addressSpace = 16 << 30
	var limit syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_AS, &limit); err != nil {
		return err
	}
	limit.Cur = min(limit.Cur, addressSpace)
	return syscall.Setrlimit(syscall.RLIMIT_AS, &limit)
}

func peakMemory(state *os.ProcessState) uint64 {
	return uint64(state.SysUsage().(*syscall.Rusage).Maxrss) << 10
}
