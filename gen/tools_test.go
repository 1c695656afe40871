package gen_test

import (
	"path/filepath"
	"testing"

	"golang.org/x/tools/imports"
)

func checkGoimportsKeeps(t *testing.T, dir string) {
	t.Helper()
	code := read(t, dir, output)
	t.Chdir(dir)
	if after, err := imports.Process(filepath.Join(dir, output), []byte(code), nil); err != nil || string(after) != code {
		t.Errorf("goimports turns\n%.500s\ninto\n%.500s\n%v", code, after, err)
	}
}
