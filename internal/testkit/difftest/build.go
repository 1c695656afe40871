// Package difftest checks compiled programs against the interpreter, many to
// a build.
package difftest

import (
	"bytes"
	"cmp"
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/compiler"
	"github.com/gp2go/gp2go/internal/compiler/plan"
	"github.com/gp2go/gp2go/internal/testkit/difftest/driver"
	"github.com/gp2go/gp2go/internal/testkit/randprog/usercode"
)

const (
	rootModule = "github.com/gp2go/gp2go"
	// batchModule lies under internal, so that it may import the driver.
	batchModule = rootModule + "/internal/testkit/difftest/batch"
)

// Unit is a program and the way to compile it.
type Unit struct {
	Program    *ir.Program
	Off        plan.Passes
	Observable bool
	// Family has the labels for a label-blind program, if they are not lists.
	Family *usercode.Family
}

// Toolchain says how to build.
type Toolchain struct {
	Vet         bool // generated code must also pass go vet
	Unoptimised bool // spare the time that Go's optimiser takes, check every index, and resume short scans
}

// Executable runs units, which it numbers as [Toolchain.Build] was given them.
type Executable struct {
	ctx     context.Context
	dir     string
	process *exec.Cmd
	stdin   io.Closer
	jobs    *gob.Encoder
	reports *gob.Decoder
	stderr  bytes.Buffer
}

// Build compiles the units into one executable, which the caller must close.
// It has to be called from within the module.
func (t Toolchain) Build(ctx context.Context, units []Unit) (*Executable, error) {
	root, err := exec.CommandContext(ctx, "go", "list", "-m", "-f", "{{.Dir}}", rootModule).Output()
	if err != nil {
		return nil, fmt.Errorf("finding the module: %w", err)
	}
	files, err := sources(units)
	if err != nil {
		return nil, err
	}
	files["go.mod"] = []byte("module " + batchModule + "\n\ngo 1.26.0\n")
	files["go.work"] = []byte("go 1.26.0\n\nuse .\nuse " + strconv.Quote(strings.TrimSpace(string(root))) + "\n")
	dir, err := os.MkdirTemp("", "gp2go-proof-")
	if err != nil {
		return nil, err
	}
	x := &Executable{ctx: ctx, dir: dir}
	if err := t.build(x, files); err != nil {
		x.Close()
		return nil, err
	}
	return x, nil
}

func (t Toolchain) build(x *Executable, files map[string][]byte) error {
	for name, content := range files {
		path := filepath.Join(x.dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, content, 0o644)); err != nil {
			return err
		}
	}
	flags := "-gcflags=" + batchModule + "/...=-dwarf=false -e"
	tags := "-tags="
	if t.Unoptimised {
		flags, tags = flags+" -N -l", tags+"purego,gp2go_smallhubs"
	}
	commands := [][]string{{"build", flags, tags, "-buildvcs=false", "-ldflags=-s -w", "-o", x.path(), "."}}
	if t.Vet {
		commands = append(commands, []string{"vet", flags, tags, "./rules"})
	}
	for _, args := range commands {
		cmd := exec.CommandContext(x.ctx, "go", args...)
		cmd.Dir = x.dir
		cmd.Env = append(cmd.Environ(), "GOWORK="+filepath.Join(x.dir, "go.work"), "GOGC=400")
		if output, err := cmd.CombinedOutput(); err != nil {
			return fmt.Errorf("go %s: %w\n%s", args[0], err, withLines(output, files))
		}
	}
	return nil
}

var complaint = regexp.MustCompile(`(?m)^([\w/]+\.go):(\d+):.*`)

// withLines quotes the line that each of the toolchain's complaints is about.
func withLines(output []byte, files map[string][]byte) []byte {
	return complaint.ReplaceAllFunc(output, func(message []byte) []byte {
		place := complaint.FindSubmatch(message)
		lines := bytes.Split(files[string(place[1])], []byte("\n"))
		if n, _ := strconv.Atoi(string(place[2])); n <= len(lines) {
			return fmt.Appendf(nil, "%s\n\t%s", message, bytes.TrimSpace(lines[n-1]))
		}
		return message
	})
}

// sources puts the units with the same passes in one file, as a user's package
// with several programs would be. All files share a package, as each package
// pays for its own instances of the generic graph.
func sources(units []Unit) (map[string][]byte, error) {
	groups := map[plan.Passes][]*ir.Program{}
	var table strings.Builder
	for i, unit := range units {
		program := *unit.Program
		program.Name, program.Observable = "Main", unit.Observable && !program.Query
		if i > 0 {
			program.Name = "P" + strconv.Itoa(i-1)
		}
		groups[unit.Off] = append(groups[unit.Off], &program)
		table.WriteString(adapter(&program, cmp.Or(unit.Family, usercode.Of(&program))))
	}
	files := map[string][]byte{"main.go": fmt.Appendf(nil, mainFile, &table)}
	var taken []string
	for _, off := range slices.Sorted(maps.Keys(groups)) {
		source, err := generate(groups[off], off, taken)
		if err != nil {
			return nil, err
		}
		for _, declaration := range variable.FindAllSubmatch(source, -1) {
			taken = append(taken, string(declaration[1]))
		}
		files[filepath.Join("rules", fmt.Sprintf("off%d.go", off))] = source
	}
	return files, nil
}

// variable finds the declarations, such as those of indices, that another file might repeat.
var variable = regexp.MustCompile(`(?m)^var (\w+)`)

const mainFile = `package main

import (
	"context"

	"` + batchModule + `/rules"
	"` + rootModule + `/internal/testkit/difftest/driver"
	"` + rootModule + `/internal/testkit/randprog/usercode"
	"` + rootModule + `/gp"
)

var _, _ = gp.List{}, usercode.Item{}

func main() {
	driver.Serve(
%s	)
}
`

// adapter gives the code of the program's [driver.Generated].
func adapter(p *ir.Program, family *usercode.Family) string {
	var args, results string
	for i, id := range p.Takes {
		args += fmt.Sprintf(", driver.Arg[%v](a, %d)", usercode.ParamType(p.Params[id]), i)
	}
	returns := ""
	for i := range p.Returns {
		results, returns = results+fmt.Sprintf("r%d, ", i), returns+fmt.Sprintf("driver.Return(a, r%d); ", i)
	}
	fields, live := "Run: func(ctx context.Context, g $G, a *driver.Args, o ...gp.Option) error { "+results+"err := $PContext(ctx, g$A, o...); "+returns+"return err }",
		", KeepLive: func(g $G) func() { return $PLive(g) }"
	if p.Query {
		fields = "Query: func(ctx context.Context, g $G, a *driver.Args) driver.Query { return driver.QueryOf($P(g$A), $PContext(ctx, g$A)) }"
		live = ", Live: func(g $G, a *driver.Args) driver.Live { return driver.LiveOf($PLive(g$A)) }"
	}
	if p.Live {
		fields += live
	}
	types := fmt.Sprintf("[%v, %v]", family.Node, family.Edge)
	return strings.NewReplacer("$G", "*gp.GraphOf"+types, "$P", "rules."+p.Name, "$A", args).Replace("\t\tdriver.Generated" + types + "{" + fields + "},\n")
}

// generate turns a panic into an error, so that its cause can be narrowed down.
func generate(programs []*ir.Program, off plan.Passes, taken []string) (source []byte, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the compiler panics: %v", cause)
		}
	}()
	return compiler.Source(programs, compiler.Options{Package: "rules", Path: batchModule + "/rules", Off: off, Taken: taken})
}

func (x *Executable) path() string { return filepath.Join(x.dir, "batch.exe") }

// Do performs a job. If that kills the process, the next job gets a new one.
func (x *Executable) Do(job driver.Job) (report driver.Report) {
	var err error
	if x.process == nil {
		err = x.start()
	}
	if err == nil {
		err = x.jobs.Encode(job)
	}
	if err == nil {
		err = x.reports.Decode(&report)
	}
	if err != nil {
		x.stop()
		report.Crash = fmt.Sprintf("%v\n%.3000s", err, &x.stderr)
	}
	return report
}

func (x *Executable) start() error {
	x.stderr.Reset()
	cmd := exec.CommandContext(x.ctx, x.path())
	cmd.Stderr = &x.stderr
	stdin, inErr := cmd.StdinPipe()
	stdout, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr, cmd.Start()); err != nil {
		return err
	}
	x.process, x.stdin, x.jobs, x.reports = cmd, stdin, gob.NewEncoder(stdin), gob.NewDecoder(stdout)
	return nil
}

func (x *Executable) stop() {
	if x.process != nil {
		_ = x.stdin.Close()
		_ = x.process.Wait() // a crash is reported by its output
		x.process = nil
	}
}

// Close ends the process and removes the files.
func (x *Executable) Close() {
	x.stop()
	_ = os.RemoveAll(x.dir)
}
