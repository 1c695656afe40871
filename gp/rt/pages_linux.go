package rt

import (
	"os"
	"slices"
	"strings"
	"syscall"
)

const hugePage = 2 << 20

// adviseHugePages spares a new column the fault that each small page costs when
// first touched, which can take longer than rewriting it. The advice covers
// whole huge pages, as columns lie side by side, and a refusal is harmless.
func adviseHugePages(start, bytes uintptr) {
	if slices.Contains(strings.Split(os.Getenv("GODEBUG"), ","), "disablethp=1") {
		return
	}
	first, end := start&^(hugePage-1), (start+bytes+hugePage-1)&^(hugePage-1)
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, first, end-first, syscall.MADV_HUGEPAGE)
}
