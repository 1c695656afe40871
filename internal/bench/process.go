package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/gp2go/gp2go/gp/graphio"
)

// The files of a whole-process run, in the scratch folder. York's executables fix the last two names.
const (
	inputFile   = "input.host"
	resultFile  = "gp2.output"
	timingsFile = "timings_gp2.dat"
)

// execute runs a command in a folder, and returns its standard output and standard error.
func execute(ctx context.Context, dir string, args ...string) (stdout, stderr string, err error) {
	var out, log bytes.Buffer
	command := exec.CommandContext(ctx, args[0], args[1:]...)
	command.Dir, command.Stdout, command.Stderr = dir, &out, &log
	if err := command.Run(); err != nil {
		return "", "", fmt.Errorf("%s: %w\n%s%s", strings.Join(args, " "), err, &log, &out)
	}
	return out.String(), log.String(), nil
}

func repository(ctx context.Context) (string, error) {
	dir, _, err := execute(ctx, "", "go", "list", "-m", "-f", "{{.Dir}}", "github.com/gp2go/gp2go")
	return strings.TrimSpace(dir), err
}

// executable builds a source of the repository with "builder build", unless that has been done.
func (b *bench) executable(builder, source string) (string, error) {
	if path, built := b.executables[source]; built {
		return path, nil
	}
	path := filepath.Join(b.scratch, filepath.Base(source)+".exe")
	if _, _, err := execute(b.ctx, b.root, builder, "build", "-o", path, source); err != nil {
		return "", err
	}
	b.executables[source] = path
	return path, nil
}

func (b *bench) tool(name string) (string, error) {
	return b.executable("go", "./internal/bench/tools/"+name)
}

// launch gives a command's whole time and peak memory, and what it printed.
func (b *bench) launch(args ...string) (s sample, printed string, err error) {
	launcher, err := b.tool("launch")
	if err != nil {
		return s, "", err
	}
	runtime.GC() // or this process's collector may run beside the command
	figures, printed, err := execute(b.ctx, b.scratch, slices.Insert(args, 0, launcher)...)
	if err != nil {
		return s, "", err
	}
	var wall time.Duration
	var peakBytes float64
	_, err = fmt.Sscan(figures, &wall, &peakBytes)
	return sample{total: milliseconds(wall), peak: peakBytes / (1 << 20)}, printed, err
}

// figureAfter reads the number that follows a phrase in some output.
func figureAfter(phrase, output string) (figure float64, err error) {
	_, rest, _ := strings.Cut(output, phrase)
	if _, err := fmt.Sscan(rest, &figure); err != nil {
		return 0, fmt.Errorf("no figure after %q in %q", phrase, output)
	}
	return figure, nil
}

// timeProcess times a command that turns inputFile into resultFile, and checks the result.
// The function finds the rewriting time, given what the command printed.
func (b *bench) timeProcess(t trial, rewriting func(printed string) (float64, error), args ...string) (sample, error) {
	if err := b.writeInput(t); err != nil {
		return sample{}, err
	}
	s, err := b.repeat(func() (sample, error) {
		for _, stale := range []string{resultFile, timingsFile} {
			if err := os.Remove(filepath.Join(b.scratch, stale)); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return sample{}, err
			}
		}
		s, printed, err := b.launch(args...)
		if err == nil && rewriting != nil {
			s.solve, err = rewriting(printed)
		}
		return s, err
	})
	if err != nil {
		return s, err
	}
	result, err := graphio.ReadFile(filepath.Join(b.scratch, resultFile))
	if err != nil {
		return s, err
	}
	return s, t.check(t.input, result)
}

func (b *bench) writeInput(t trial) error {
	if b.written == t.input {
		return nil
	}
	b.written = t.input
	file, err := os.Create(filepath.Join(b.scratch, inputFile))
	if err != nil {
		return err
	}
	return errors.Join(t.input.WriteHost(file), file.Close())
}

// timeOurProcess times the executable that gp2go build makes of the program's text.
func (b *bench) timeOurProcess(t trial) (sample, error) {
	if b.quick || !b.contestants.admits(ours) {
		return sample{}, nil
	}
	gp2go, err := b.executable("go", "./cmd/gp2go")
	if err != nil {
		return sample{}, err
	}
	program, err := b.executable(gp2go, filepath.Join("testdata", "programs", t.name+".gp2"))
	if err != nil {
		return sample{}, err
	}
	rewriting := func(printed string) (float64, error) { return figureAfter("rewrite:", printed) }
	s, err := b.timeProcess(t, rewriting, program, inputFile, "--time", "-o", resultFile)
	return s, t.blame("gp2go's executable", err)
}

func (b *bench) timeHandProcess(t trial) (sample, error) {
	if b.quick || !b.contestants.admits(hand) {
		return sample{}, nil
	}
	handrun, err := b.tool("handrun")
	if err != nil {
		return sample{}, err
	}
	s, err := b.timeProcess(t, nil, handrun, t.name, inputFile, resultFile)
	return s, t.blame("the hand-written executable", err)
}

func (b *bench) timeYork(t trial) (sample, error) {
	if b.yorkDir == "" {
		return sample{}, nil
	}
	rewriting := func(string) (float64, error) {
		timings, err := os.ReadFile(filepath.Join(b.scratch, timingsFile))
		if err != nil {
			return 0, fmt.Errorf("the program failed, or wrote no times: %w", err)
		}
		return figureAfter("Excl. graph building (ms):", string(timings))
	}
	s, err := b.timeProcess(t, rewriting, filepath.Join(b.yorkDir, t.name), inputFile)
	return s, t.blame("York's executable", err)
}
