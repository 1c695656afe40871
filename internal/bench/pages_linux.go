package main

import (
	"fmt"
	"os"
	"strings"
	"syscall"
)

// keepFreedPages starts this program again, with Go's run-time told not to
// unmap the memory that it frees. Otherwise a contestant that allocates on small
// pages faults them in at every run, and one on huge pages does not.
func keepFreedPages() error {
	const setting = ",madvdontneed=0"
	// Once restarted, take the setting back from the executables that are to be timed.
	if users, restarted := strings.CutSuffix(os.Getenv("GODEBUG"), setting); restarted {
		return os.Setenv("GODEBUG", users)
	}
	if err := os.Setenv("GODEBUG", os.Getenv("GODEBUG")+setting); err != nil {
		return err
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	return fmt.Errorf("starting %s again: %w", self, syscall.Exec(self, os.Args, os.Environ()))
}
