package runner

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/version"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"golang.org/x/tools/txtar"
)

const (
	module    = "github.com/gp2go/gp2go"
	goVersion = "1.26.0"
)

// ErrNoToolchain says that there is no go command that can build a program.
var ErrNoToolchain = errors.New("no Go toolchain of version " + goVersion + " or later was found")

// goBuild links a main package's files with the carried sources, and gives the
// executable.
//
// The module exists only as an overlay on the folder home. Go's build cache
// goes by paths, so with the same home the run-time is compiled just once.
func goBuild(ctx context.Context, home string, main []txtar.File, env ...string) ([]byte, error) {
	if _, err := exec.LookPath("go"); err != nil {
		return nil, ErrNoToolchain
	}
	work, err := os.MkdirTemp("", "gp2go-build-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(work) }()
	overlay, err := writeOverlay(work, home, main)
	if err != nil {
		return nil, err
	}
	// The user's settings are for their own modules, and must not reach this one.
	env = append(env, "GO111MODULE=on", "GOWORK=off", "GOFLAGS=-buildvcs=false", "CGO_ENABLED=0", "GOTMPDIR="+work)
	if _, err := os.UserCacheDir(); err != nil && os.Getenv("GOCACHE") == "" {
		env = append(env, "GOCACHE="+filepath.Join(work, "cache"))
	}
	executable := filepath.Join(work, "program.exe")
	output, err := goCommand(ctx, home, env, "build", "-overlay", overlay, "-ldflags=-s -w", "-o", executable, "./"+mainFolder)
	switch {
	case err == nil:
		return os.ReadFile(executable)
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case !recentToolchain(ctx, work, env):
		return nil, ErrNoToolchain
	default:
		return nil, fmt.Errorf("go build of the generated code: %w\n%s", err, output)
	}
}

// writeOverlay puts the module's files into work, and gives the path of the
// file that tells the go command to see them in home.
func writeOverlay(work, home string, main []txtar.File) (string, error) {
	files, err := carriedSources()
	if err != nil {
		return "", err
	}
	files = append(files, main...)
	files = append(files, txtar.File{Name: "go.mod", Data: []byte("module " + module + "\n\ngo " + goVersion + "\n")})
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for i, file := range files {
		stored := filepath.Join(work, strconv.Itoa(i))
		if err := os.WriteFile(stored, file.Data, 0o600); err != nil {
			return "", err
		}
		overlay.Replace[filepath.Join(home, filepath.FromSlash(file.Name))] = stored
	}
	text, err := json.Marshal(overlay)
	if err != nil {
		return "", err
	}
	path := filepath.Join(work, "overlay.json")
	return path, os.WriteFile(path, text, 0o600)
}

func recentToolchain(ctx context.Context, dir string, env []string) bool {
	output, err := goCommand(ctx, dir, env, "env", "GOVERSION")
	name, _, _ := strings.Cut(string(output), " ")
	return err == nil && (name == "devel" || version.Compare(name, "go"+goVersion) >= 0)
}

func goCommand(ctx context.Context, dir string, env []string, args ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), env...)
	cmd.WaitDelay = 100 * time.Millisecond
	output, err := cmd.CombinedOutput()
	return bytes.TrimSpace(output), err
}
