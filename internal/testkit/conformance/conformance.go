// Package conformance reads the language cases, which its tests run on both engines.
package conformance

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/txtar"
)

// Kind is what a case expects.
type Kind uint8

// The kinds of expectation.
const (
	Graph Kind = iota
	Fail
	RuntimeError
	StaticError
	InputError
)

// Case is one file of testdata/conformance, whose README gives the format.
type Case struct {
	Name           string
	Program, Input []byte
	Want           Kind
	Graphs         [][]byte // every legal result
	Line           string   // of a static or input error; empty for any
}

// Load reads the cases in the folders of dir.
func Load(dir string) ([]Case, error) {
	paths, err := filepath.Glob(filepath.Join(dir, "*", "*.txtar"))
	if err != nil || len(paths) == 0 {
		return nil, errors.Join(err, fmt.Errorf("%s: no cases", dir))
	}
	cases := make([]Case, len(paths))
	for i, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		if cases[i], err = parse(txtar.Parse(text)); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		cases[i].Name = filepath.Base(filepath.Dir(path)) + "/" + strings.TrimSuffix(filepath.Base(path), ".txtar")
	}
	return cases, nil
}

func parse(archive *txtar.Archive) (c Case, err error) {
	var wants []Kind
	for _, file := range archive.Files {
		switch {
		case file.Name == "program.gp2":
			c.Program = file.Data
		case file.Name == "input.host":
			c.Input = file.Data
		case file.Name == "want.fail":
			wants = append(wants, Fail)
		case file.Name == "want.error":
			word, line, _ := strings.Cut(strings.TrimSpace(string(file.Data)), " ")
			kind, known := map[string]Kind{"runtime": RuntimeError, "static": StaticError, "input": InputError}[word]
			if !known {
				return c, fmt.Errorf("unknown kind of error %q", word)
			}
			wants, c.Line = append(wants, kind), line
		case strings.HasPrefix(file.Name, "want.") && strings.HasSuffix(file.Name, ".host"):
			wants, c.Graphs = append(wants, Graph), append(c.Graphs, file.Data)
		default:
			return c, fmt.Errorf("unknown section %s", file.Name)
		}
	}
	if c.Program == nil || c.Input == nil || len(slices.Compact(wants)) != 1 {
		return c, errors.New("a case needs a program, an input and one kind of expectation")
	}
	c.Want = wants[0]
	return c, nil
}
