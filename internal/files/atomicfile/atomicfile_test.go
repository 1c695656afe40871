package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func oldFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "out")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// wantAlone checks the file's content, and that no draft lies beside it.
func wantAlone(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("content = %q, %v; want %q", got, err, want)
	}
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestReplaces(t *testing.T) {
	path := oldFile(t)
	if err := WriteBytes(path, []byte("new")); err != nil {
		t.Fatal(err)
	}
	wantAlone(t, path, "new")
	if info, _ := os.Stat(path); runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("permissions = %v, want the old ones", info.Mode())
	}
}

func TestFailureKeepsTheOldFile(t *testing.T) {
	path, broken := oldFile(t), errors.New("broken")
	err := Write(path, func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 1<<20))
		return broken
	})
	if !errors.Is(err, broken) {
		t.Errorf("error = %v", err)
	}
	wantAlone(t, path, "old")
}

func TestDiscardAllOvertakesAWrite(t *testing.T) {
	path := oldFile(t)
	if err := Write(path, func(io.Writer) error { DiscardAll(); return nil }); err == nil {
		t.Error("a discarded draft was committed")
	}
	wantAlone(t, path, "old")
}

func TestWritesThroughALink(t *testing.T) {
	path, link := oldFile(t), filepath.Join(t.TempDir(), "link")
	if err := os.Symlink(path, link); err != nil {
		t.Skip(err)
	}
	if err := WriteBytes(link, []byte("new")); err != nil {
		t.Fatal(err)
	}
	wantAlone(t, path, "new")
}

func TestErrorsNameTheDestination(t *testing.T) {
	dir := t.TempDir()
	for _, path := range []string{dir, filepath.Join(dir, "absent", "out")} {
		err := WriteBytes(path, nil)
		if err == nil || !strings.HasPrefix(err.Error(), "write "+path+": ") || strings.Contains(err.Error(), ".tmp") {
			t.Errorf("WriteBytes(%s) = %v", path, err)
		}
	}
}

func TestRedirectedStreamIsNotReplaced(t *testing.T) {
	path := oldFile(t)
	stream, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		t.Fatal(err)
	}
	stdout := os.Stdout
	os.Stdout = stream
	err = WriteBytes(path, []byte(" new"))
	os.Stdout = stdout
	if err := errors.Join(err, stream.Close()); err != nil {
		t.Fatal(err)
	}
	wantAlone(t, path, "old new")
}
