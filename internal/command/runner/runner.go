// Package runner makes executables of programs with nothing but the Go
// toolchain, keeps them, and runs them.
package runner

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"syscall"
	"time"

	"golang.org/x/tools/txtar"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/command/exit"
	"github.com/gp2go/gp2go/internal/command/progress"
	"github.com/gp2go/gp2go/internal/command/standalone"
	"github.com/gp2go/gp2go/internal/compiler"
	"github.com/gp2go/gp2go/internal/files/atomicfile"
)

// Observer says who watches a run. Its value is a type of package observe.
type Observer string

// The observers.
const (
	Unobserved Observer = ""
	Profiler   Observer = "Profiler"
	Recorder   Observer = "Recorder"
)

const (
	mainFolder = "program"
	rulesPath  = module + "/" + mainFolder + "/rules"
)

// Build writes the program's executable to path, for the system that GOOS and
// GOARCH name.
func Build(ctx context.Context, p *ir.Program, path string) error {
	main, err := mainPackage(p, Unobserved)
	if err != nil {
		return err
	}
	cache, err := openCache()
	if err != nil {
		return err
	}
	defer cache.close()
	return buildTo(ctx, path, cache, main)
}

func buildTo(ctx context.Context, path string, cache cache, main []txtar.File, env ...string) error {
	meter := progress.Start(os.Stderr, "compiling")
	defer meter.Stop()
	executable, err := goBuild(ctx, cache.dir, main, env...)
	if err != nil {
		return err
	}
	file, err := atomicfile.Create(path, 0o777)
	if err != nil {
		return err
	}
	defer file.Discard()
	if _, err := file.Draft.Write(executable); err != nil {
		return err
	}
	return file.Commit()
}

// Run runs the program's executable on this process's standard streams,
// building it if it is not in the cache. The executable prints its own errors,
// so the one returned may be no more than an exit status.
func Run(ctx context.Context, p *ir.Program, observer Observer, args []string) error {
	main, err := mainPackage(p, observer)
	if err != nil {
		return err
	}
	cache, err := openCache()
	if err != nil {
		return err
	}
	defer cache.close()
	path, err := cache.path(main)
	if err != nil {
		return err
	}
	if !cache.touch(path) {
		if err := buildTo(ctx, path, cache, main, "GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH); err != nil {
			return err
		}
		cache.trim()
	}
	return execute(ctx, path, args)
}

func execute(ctx context.Context, path string, args []string) error {
	child := exec.CommandContext(ctx, path, args...)
	child.Stdin, child.Stdout, child.Stderr = os.Stdin, os.Stdout, os.Stderr
	child.Env = append(os.Environ(), standalone.ParentVariable+"="+strconv.Itoa(os.Getpid()))
	// Interrupted, the child clears up after itself. Windows cannot send it the
	// signal, but there the console has done so.
	child.Cancel = func() error { return child.Process.Signal(os.Interrupt) }
	child.WaitDelay = 10 * time.Second
	exit.Linger()
	err := child.Run()
	ended, ran := errors.AsType[*exec.ExitError](err)
	switch {
	case err == nil:
		return nil
	case !ran:
		return fmt.Errorf("cannot start the compiled program (GP2GO_CACHE names another folder for it): %w", err)
	case ended.Exited():
		return exit.Silently(exit.Status(ended.ExitCode()))
	case brokenPipe(ended):
		return exit.Silently(exit.Stopped)
	default:
		return exit.With(exit.Stopped, fmt.Errorf("the run was ended from outside, perhaps for lack of memory: %w", err))
	}
}

// brokenPipe says whether the reader of the output, such as head, has left.
func brokenPipe(ended *exec.ExitError) bool {
	status, ok := ended.Sys().(syscall.WaitStatus)
	return ok && status.Signal() == syscall.SIGPIPE
}

const mainTemplate = `package main

import (
	"` + module + `/gp"
	"` + module + `/internal/command/standalone"
	"` + rulesPath + `"
)

func main() {
	program := standalone.Program{About: %#v}
	program.Run = rules.MainContext
	program.Observer = observer
	standalone.Main(program)
}

var observer standalone.Observer
`

const observerTemplate = `package main

import "` + module + `/internal/command/standalone/observe"

func init() { observer = new(observe.%s) }
`

// mainPackage gives the generated code, and a main function that runs it.
func mainPackage(p *ir.Program, observer Observer) ([]txtar.File, error) {
	program := *p
	program.Name, program.Observable = "Main", observer != Unobserved
	rules, err := compiler.Source([]*ir.Program{&program}, compiler.Options{Package: "rules", Path: rulesPath, CountsUndone: true})
	if err != nil {
		return nil, err
	}
	files := []txtar.File{
		{Name: mainFolder + "/main.go", Data: fmt.Appendf(nil, mainTemplate, About(p))},
		{Name: mainFolder + "/rules/rules.go", Data: rules},
	}
	if observer != Unobserved {
		files = append(files, txtar.File{Name: mainFolder + "/observer.go", Data: fmt.Appendf(nil, observerTemplate, observer)})
	}
	return files, nil
}
