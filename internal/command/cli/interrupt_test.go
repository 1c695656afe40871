//go:build unix

package cli_test

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

func TestInterrupt(t *testing.T) {
	t.Parallel()
	dir, cache := t.TempDir(), sharedCache(t)
	writeFile(t, filepath.Join(dir, "forever.gp2"), []byte("Main = (skip)!"))
	writeFile(t, filepath.Join(dir, "out.host"), []byte("old"))
	// More than a pipe holds, so that writing it returns only once the run is reading.
	graph := append([]byte("[ | ]"), bytes.Repeat([]byte("\n"), 1<<21)...)

	for _, test := range []struct {
		name   string
		signal os.Signal
		flags  []string
		status int
	}{
		{"compiled", os.Interrupt, nil, 130},
		{"interpreted", os.Interrupt, []string{"--interpret"}, 130},
		{"killed", os.Kill, nil, -1},
	} {
		t.Run(test.name, func(t *testing.T) {
			// The time limit ends an orphan, should there be one.
			cmd := exec.Command("gp2go", append([]string{"run", "forever.gp2", "-", "-o", "out.host", "--timeout", "1m"}, test.flags...)...)
			var stderr bytes.Buffer
			cmd.Dir, cmd.Stderr, cmd.WaitDelay = dir, &stderr, 2*time.Minute
			cmd.Env = append(os.Environ(), "GP2GO_CACHE="+cache)
			stdin, err := cmd.StdinPipe()
			must(t, err)
			must(t, cmd.Start())
			_, err = io.Copy(stdin, bytes.NewReader(graph))
			must(t, err)
			must(t, stdin.Close())
			must(t, cmd.Process.Signal(test.signal))

			_ = cmd.Wait() // for every process that has the pipe of standard error
			if status := cmd.ProcessState.ExitCode(); status != test.status || stderr.Len() > 0 {
				t.Errorf("status %d and %q, want %d and silence", status, &stderr, test.status)
			}
			entries, _ := os.ReadDir(dir)
			if out, _ := os.ReadFile(filepath.Join(dir, "out.host")); string(out) != "old" || len(entries) != 2 {
				t.Errorf("the output is %q, among %v", out, entries)
			}
		})
	}
}
