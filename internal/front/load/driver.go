package load

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/ir/draft"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// job is a package whose declarations are to be run.
type job struct {
	out    *Package
	src    *source
	kept   slice
	sites  *sites // shared by the jobs of one driver
	drafts []*draft.Program
}

const driverName = "gp2go_driver"

// driverText may become a file of the user's package main, whose names it must avoid.
const driverText = `package main

import (
	gp2goJSON "encoding/json"
	gp2goOS "os"

	gp2goDraft "` + draft.Path + `"
%s)

func main() {
	text, err := gp2goJSON.Marshal(gp2goDraft.Collect())
	if err == nil {
		err = gp2goOS.WriteFile(gp2goOS.Args[1], text, 0o600)
	}
	if err != nil {
		panic(err)
	}
}
`

// record runs the jobs. Linking is most of the cost, so packages that one
// driver may import share it.
func (w *workspace) record(ctx context.Context, jobs []*job) error {
	groups := map[string][]*job{}
	for _, j := range jobs {
		key := "module " + j.src.Module.Path + " within " + internalParent(j.src.PkgPath)
		if j.src.Name == "main" {
			key = j.src.PkgPath
		}
		groups[key] = append(groups[key], j)
	}
	var running sync.WaitGroup
	turns := make(chan struct{}, runtime.GOMAXPROCS(0))
	errs := make([]error, len(groups))
	for i, key := range slices.Sorted(maps.Keys(groups)) {
		running.Go(func() {
			turns <- struct{}{}
			errs[i] = w.recordGroup(ctx, groups[key])
			<-turns
		})
	}
	running.Wait()
	return cmp.Or(errs...)
}

// internalParent gives the tree from which alone path may be imported, or "".
func internalParent(path string) string {
	return path[:max(0, strings.LastIndex(path+"/", "/internal/"))]
}

func (w *workspace) recordGroup(ctx context.Context, group []*job) error {
	recording, err := w.runDriver(ctx, group)
	crash, crashed := errors.AsType[diag.Diagnostic](err)
	switch {
	case err == nil:
		w.distribute(recording, group)
		return nil
	case !crashed:
		return err
	case len(group) == 1:
		group[0].out.Errors = diag.List{crash}
		return nil
	}
	// Find the package at fault, and spare the others.
	return cmp.Or(w.recordGroup(ctx, group[:len(group)/2]), w.recordGroup(ctx, group[len(group)/2:]))
}

// distribute gives each job the programs that its own package declares.
func (w *workspace) distribute(recording *draft.Recording, group []*job) {
	s := w.sitesOf(recording)
	for _, j := range group {
		j.sites = s
		for _, d := range recording.Programs {
			if f := s.declaringFile(d); f != nil && f.src == j.src {
				j.drafts = append(j.drafts, d)
			}
		}
	}
}

// runDriver gives a [diag.Diagnostic] if the driver cannot be built or fails.
func (w *workspace) runDriver(ctx context.Context, group []*job) (*draft.Recording, error) {
	temp, err := os.MkdirTemp("", "gp2go")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(temp) }()

	files, target := w.driver(group)
	index, err := files.save(temp)
	if err != nil {
		return nil, err
	}
	output := filepath.Join(temp, "recording.json")
	// The go command caches the executable of "go run", but not of "go build".
	args := append([]string{"run", "-overlay=" + index, "-ldflags=" + draft.LinkerFlag}, w.flags...)
	for _, path := range slices.Sorted(maps.Keys(w.listed)) {
		if pkg := w.listed[path]; (w.usesGP[pkg] || w.sources[path] != nil) && !isGP(path) {
			// Inlining would merge the builder calls on a line, and copy literals.
			args = append(args, "-gcflags="+path+"=-l")
		}
	}
	cmd := exec.CommandContext(ctx, "go", append(args, target, output)...)
	cmd.Dir, cmd.WaitDelay = w.dir, time.Second
	if first := group[0].src; first.Module.Main {
		cmd.Dir = first.Dir // as under go generate, for code that reads files
	}
	// Behind a symbolic link, the go command must see the overlay's paths.
	cmd.Env = append(slices.Clip(w.env), "PWD="+cmd.Dir)
	said, runErr := cmd.CombinedOutput()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	text, readErr := os.ReadFile(output)
	if runErr != nil || readErr != nil {
		return nil, w.explainCrash(group[0].src, string(said))
	}
	var recording draft.Recording
	if err := json.Unmarshal(text, &recording); err != nil {
		return nil, fmt.Errorf("the gp2go command and the gp package are of different versions; run it as \"go tool gp2go\": %w", err)
	}
	return &recording, nil
}

// driver gives the overlay and the package to run. That lies inside the user's
// tree, so it may import internal packages.
func (w *workspace) driver(group []*job) (files overlay, target string) {
	kept, imports := slice{}, ""
	for _, j := range group {
		for u, e := range j.kept {
			kept[u] = max(kept[u], e)
		}
		imports += fmt.Sprintf("\t_ %q\n", j.src.PkgPath)
	}
	files = w.cutDown(kept)
	first := group[0].src
	if first.Name == "main" {
		files[filepath.Join(first.Dir, driverName+".go")] = fmt.Appendf(nil, driverText, "")
		return files, first.PkgPath
	}
	files[filepath.Join(first.Dir, driverName, "main.go")] = fmt.Appendf(nil, driverText, imports)
	return files, first.PkgPath + "/" + driverName
}

var (
	panicLine = regexp.MustCompile(`(?m)^(?:panic|fatal error): (.*)$`)
	stackLine = regexp.MustCompile(`(?m)^\t(.+\.go)(?:@\d+)?:(\d+)`)
)

// explainCrash turns a stack trace into a message at the user's innermost line.
func (w *workspace) explainCrash(src *source, said string) diag.Diagnostic {
	cause := panicLine.FindStringSubmatch(said)
	if cause == nil {
		said = cmp.Or(strings.TrimSpace(said), "they end the process")
		return diag.Diagnostic{Pos: ir.Pos{File: src.PkgPath}, Message: "cannot run the declarations of the package's programs:\n" + said}
	}
	d := diag.Diagnostic{Pos: ir.Pos{File: src.PkgPath}, Message: "building the program panics: " + cause[1]}
	for _, frame := range stackLine.FindAllStringSubmatch(said, -1) {
		if path := filepath.FromSlash(frame[1]); w.files[path] != nil {
			d.Pos = w.parsePos(path + ":" + frame[2])
			break
		}
	}
	return d
}
