package rt

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
	"unsafe"
)

// advised reports whether the kernel has the advice for the middle of the column.
func advised(t *testing.T, column []byte) bool {
	t.Helper()
	maps, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Skip(err)
	}
	address, inside := uintptr(unsafe.Pointer(&column[len(column)/2])), false
	for line := range strings.Lines(string(maps)) {
		var start, end uintptr
		if _, err := fmt.Sscanf(line, "%x-%x ", &start, &end); err == nil {
			inside = start <= address && address < end
		} else if inside && strings.HasPrefix(line, "VmFlags:") {
			return slices.Contains(strings.Fields(line), "hg")
		}
	}
	t.Skip("the kernel does not list the flags of its mappings")
	return false
}

func TestHugePagesAreAskedForUnlessDisabled(t *testing.T) {
	if _, err := os.Stat("/sys/kernel/mm/transparent_hugepage"); err != nil {
		t.Skip(err)
	}
	t.Setenv("GODEBUG", "")
	if !advised(t, newColumn[byte](largeColumn)) {
		t.Error("a large column has no advice")
	}
	// Go's heap may have been advised already.
	fresh, err := syscall.Mmap(-1, 0, 4*hugePage, syscall.PROT_READ, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = syscall.Munmap(fresh) }()
	t.Setenv("GODEBUG", "madvdontneed=1,disablethp=1")
	if adviseHugePages(uintptr(unsafe.Pointer(&fresh[2*hugePage])), 1); advised(t, fresh) {
		t.Error("disablethp was ignored")
	}
}
