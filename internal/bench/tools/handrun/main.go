// Handrun is the hand-written contestant as a whole process: handrun PROGRAM GRAPH OUT.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/gp2go/gp2go/internal/bench/byhand"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "handrun:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 3 {
		return errors.New("usage: handrun PROGRAM GRAPH OUT")
	}
	program, known := byhand.Programs[args[0]]
	if !known {
		return fmt.Errorf("no program is called %q", args[0])
	}
	in, err := os.Open(args[1])
	if err != nil {
		return err
	}
	out, err := os.Create(args[2])
	if err != nil {
		return errors.Join(err, in.Close())
	}
	return errors.Join(program.Run(in, out), in.Close(), out.Close())
}
