package load

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

// goFlag matches a word of GOFLAGS, which may be in quotes.
var goFlag = regexp.MustCompile(`"([^"]*)"|'([^']*)'|(\S+)`)

// takeGoFlags keeps those of the user's GOFLAGS that say which files make up a
// package. The others say how to build, report or run the application, and would
// only slow generation or break it: -cover, for one, cannot see an overlay.
func (w *workspace) takeGoFlags(ctx context.Context) error {
	cmd := exec.CommandContext(ctx, "go", "env", "GOFLAGS") // which knows those of go env -w
	cmd.Dir, cmd.Env = w.dir, w.env
	said, err := cmd.Output()
	if failed, ok := errors.AsType[*exec.ExitError](err); ok {
		err = errors.New(strings.TrimSpace(string(failed.Stderr)))
	}
	if err != nil {
		return cmp.Or(ctx.Err(), err)
	}
	// An empty value would let those of go env -w back in.
	w.env = append(w.env, "GOFLAGS=-buildvcs=false")
	for _, m := range goFlag.FindAllStringSubmatch(string(said), -1) {
		flag := m[1] + m[2] + m[3]
		switch name, value, _ := strings.Cut(strings.TrimLeft(flag, "-"), "="); {
		case name == "tags" || name == "mod" || name == "modcacherw" || name == "p":
			w.flags = append(w.flags, flag)
		case name == "modfile" && value != "":
			w.flags = append(w.flags, "-modfile="+w.absolute(value))
		case name == "overlay" && value != "":
			if w.replaced, err = w.readOverlay(w.absolute(value)); err != nil {
				return fmt.Errorf("GOFLAGS has %s: %w", flag, err)
			}
		}
	}
	return nil
}

func (w *workspace) absolute(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(w.dir, path)
}

// readOverlay reads the file of an -overlay flag.
func (w *workspace) readOverlay(index string) (overlay, error) {
	text, err := os.ReadFile(index)
	if err != nil {
		return nil, err
	}
	var given struct{ Replace map[string]string }
	if err := json.Unmarshal(text, &given); err != nil {
		return nil, err
	}
	files := overlay{}
	for path, stored := range given.Replace {
		if files[w.absolute(path)] = nil; stored != "" {
			if files[w.absolute(path)], err = os.ReadFile(w.absolute(stored)); err != nil {
				return nil, err
			}
		}
	}
	return files, nil
}
