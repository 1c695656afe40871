package memory

import (
	"strings"
	"testing"
	"testing/fstest"
)

func TestEachLimitIsFound(t *testing.T) {
	const limits = "Limit  Soft Limit  Hard Limit  Units\nMax data size  unlimited  unlimited  bytes\nMax address space  "
	large, small := Graph{Nodes: 50_000_000, NodeLabels: true}, Graph{Nodes: 1_000_000, NodeLabels: true}
	for name, c := range map[string]struct {
		files map[string]string
		fits  bool
	}{
		"no /proc":  {nil, true},
		"roomy":     {map[string]string{"proc/meminfo": "MemTotal: 8000000 kB\n", "proc/self/limits": limits + "unlimited\n", "sys/fs/cgroup/memory.max": "max\n"}, true},
		"machine":   {map[string]string{"proc/meminfo": "MemTotal: 500000 kB\n"}, false},
		"swap":      {map[string]string{"proc/meminfo": "MemTotal: 500000 kB\nSwapTotal: 4000000 kB\n"}, true},
		"ulimit -v": {map[string]string{"proc/self/limits": limits + "2048000000 unlimited bytes\n", "proc/self/status": "VmSize:\t1300000 kB\n"}, false},
		"container": {map[string]string{"proc/meminfo": "MemTotal: 8000000 kB\n", "proc/self/cgroup": "0::/a/b\n", "sys/fs/cgroup/a/memory.max": "500000000\n"}, false},
	} {
		system := fstest.MapFS{}
		for path, text := range c.files {
			system[path] = &fstest.MapFile{Data: []byte(text)}
		}
		if err := check(system, large, 7); (err == nil) != c.fits || err != nil && !strings.HasPrefix(err.Error(), "7: 50000000 nodes and 0 edges need") {
			t.Errorf("%s: got %v", name, err)
		}
		if err := check(system, small, 7); err != nil {
			t.Errorf("%s: a small graph gives %v", name, err)
		}
	}
}
