// Package memory refuses a graph that plainly would not fit, since Go cannot
// recover from a failed allocation. It knows the limits on Linux only.
package memory

import (
	"io/fs"
	"math"
	"os"
	"path"
	"runtime"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/internal/files/fault"
)

// A Graph is the size of one that is about to be allocated.
type Graph struct {
	Nodes, Edges           int
	NodeLabels, EdgeLabels bool
}

// bytes returns what the graph's columns take of the address space, and how much
// of that is written at once.
func (g Graph) bytes() (mapped, resident int64) {
	const label = 16
	nodes, edges := int64(g.Nodes), int64(g.Edges)
	mapped, resident = 25*nodes+25*edges, nodes+17*edges
	var labels int64
	if g.NodeLabels {
		labels += label * nodes
	}
	if g.EdgeLabels {
		labels += label * edges
	}
	return mapped + labels, resident + labels
}

// Check returns a fault at a line if there is no room for g.
func Check(g Graph, line int) error { return check(os.DirFS("/"), g, line) }

func check(system fs.FS, g Graph, line int) error {
	const worthALook = 32 << 20
	mapped, resident := g.bytes()
	if mapped < worthALook {
		return nil
	}
	need, room := resident, physical(system)
	if unmapped := addressSpace(system); need <= room && mapped > unmapped {
		var heap runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&heap)
		need, room = mapped, unmapped+int64(heap.HeapIdle)
	}
	if need <= room {
		return nil
	}
	return fault.At(line, "%d nodes and %d edges need at least %d MiB of memory, and this process can get %d MiB", g.Nodes, g.Edges, need>>20, max(room, 0)>>20)
}

// addressSpace returns what ulimit -v and ulimit -d leave.
func addressSpace(system fs.FS) int64 {
	room := int64(math.MaxInt64)
	for limit, usage := range map[string]string{"Max address space": "VmSize:", "Max data size": "VmData:"} {
		if most, limited := number(system, "proc/self/limits", limit); limited {
			used, _ := number(system, "proc/self/status", usage)
			room = min(room, most-used<<10)
		}
	}
	return room
}

// physical returns the memory of the machine or of the process's control group, with swap.
func physical(system fs.FS) int64 {
	total, known := number(system, "proc/meminfo", "MemTotal:")
	if !known {
		return math.MaxInt64
	}
	total <<= 10
	files := []string{"sys/fs/cgroup/memory.max", "sys/fs/cgroup/memory/memory.limit_in_bytes"}
	for group := word(system, "proc/self/cgroup", "0::"); len(group) > 1; group = path.Dir(group) {
		files = append(files, path.Join("sys/fs/cgroup", group, "memory.max"))
	}
	for _, file := range files {
		if most, limited := number(system, file, ""); limited {
			total = min(total, most)
		}
	}
	swap, _ := number(system, "proc/meminfo", "SwapTotal:")
	return total + swap<<10
}

func number(system fs.FS, file, heading string) (int64, bool) {
	n, err := strconv.ParseInt(word(system, file, heading), 10, 64)
	return n, err == nil
}

// word returns what follows the heading that starts a line of a file, or "".
func word(system fs.FS, file, heading string) string {
	text, _ := fs.ReadFile(system, file) // a limit that cannot be read is none
	for line := range strings.Lines(string(text)) {
		if rest, found := strings.CutPrefix(line, heading); found {
			for word := range strings.FieldsSeq(rest) {
				return word
			}
		}
	}
	return ""
}
