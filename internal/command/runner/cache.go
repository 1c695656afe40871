package runner

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"golang.org/x/tools/txtar"
)

// cacheSize is how many executables are kept, each of a few megabytes.
const cacheSize = 100

// cache is the folder of the executables that have been run.
type cache struct {
	dir       string
	temporary bool // there is no folder to keep, so this one lasts until close
}

func openCache() (cache, error) {
	dir := os.Getenv("GP2GO_CACHE")
	if base, err := os.UserCacheDir(); dir == "" && err == nil {
		dir = filepath.Join(base, "gp2go")
	}
	if dir != "" {
		// Only this subfolder is trimmed, whatever else the user keeps in dir.
		if dir, err := filepath.Abs(filepath.Join(dir, "programs")); err == nil && writable(dir) {
			return cache{dir: dir}, nil
		}
	}
	dir, err := os.MkdirTemp("", "gp2go-run-")
	return cache{dir: dir, temporary: true}, err
}

func writable(dir string) bool {
	now := time.Now()
	return os.MkdirAll(dir, 0o700) == nil && os.Chtimes(dir, now, now) == nil
}

func (c cache) close() {
	if c.temporary {
		_ = os.RemoveAll(c.dir)
	}
}

// path names an executable after everything that goes into it.
func (c cache) path(main []txtar.File) (string, error) {
	files, err := carriedSources()
	if err != nil {
		return "", err
	}
	system := fmt.Appendf(nil, "%s/%s", runtime.GOOS, runtime.GOARCH)
	key := sha256.Sum256(txtar.Format(&txtar.Archive{Comment: system, Files: append(files, main...)}))
	return filepath.Join(c.dir, "gp2go-"+hex.EncodeToString(key[:16])+".exe"), nil
}

// touch marks an executable as used, and says whether it is there.
func (c cache) touch(path string) bool {
	now := time.Now()
	return os.Chtimes(path, now, now) == nil
}

// trim removes the executables used longest ago. One that stays does no harm.
func (c cache) trim() {
	entries, _ := os.ReadDir(c.dir)
	var executables []os.FileInfo
	for _, entry := range entries {
		ours, _ := filepath.Match("gp2go-*.exe", entry.Name())
		if info, err := entry.Info(); ours && err == nil {
			executables = append(executables, info)
		}
	}
	slices.SortFunc(executables, func(a, b os.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for _, old := range executables[min(cacheSize, len(executables)):] {
		_ = os.Remove(filepath.Join(c.dir, old.Name()))
	}
}
