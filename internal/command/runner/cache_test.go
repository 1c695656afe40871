package runner

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestTrimDropsTheLeastRecentlyUsed(t *testing.T) {
	c := cache{dir: t.TempDir()}
	path := func(i int) string { return filepath.Join(c.dir, fmt.Sprintf("gp2go-%d.exe", i)) }
	for i := range cacheSize + 1 {
		if err := os.WriteFile(path(i), nil, 0o600); err != nil {
			t.Fatal(err)
		}
		if err := os.Chtimes(path(i), time.Time{}, time.Unix(1e9+int64(i)*60, 0)); err != nil {
			t.Fatal(err)
		}
	}
	c.touch(path(0))
	c.trim()
	for i := range cacheSize + 1 {
		if kept := c.touch(path(i)); kept != (i != 1) {
			t.Errorf("executable %d: kept = %v", i, kept)
		}
	}
}

func TestUnusableCacheGivesWayToATemporaryOne(t *testing.T) {
	t.Setenv("GP2GO_CACHE", "cache_test.go") // a file, not a folder
	c, err := openCache()
	if err != nil || !writable(c.dir) {
		t.Fatalf("openCache() = %v, %v", c, err)
	}
	c.close()
	if _, err := os.Stat(c.dir); err == nil {
		t.Errorf("%s was left behind", c.dir)
	}
}
