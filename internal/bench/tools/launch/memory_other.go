//go:build !linux

package main

import "os"

func limitMemory() error { return nil }

// peakMemory is 0, for not measured.
func peakMemory(*os.ProcessState) uint64 { return 0 }
