// Launch runs a command under limits, then prints its wall time in nanoseconds and its peak memory in bytes.
// Whatever the command prints goes to standard error.
//
// On Linux a child's peak starts from its parent's. This program is small, so that the figure is the command's own.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"time"
)

const timeLimit = 3 * time.Minute

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "launch:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) == 0 {
		return errors.New("usage: launch COMMAND [ARGUMENT...]")
	}
	if err := limitMemory(); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), timeLimit)
	defer cancel()
	command := exec.CommandContext(ctx, args[0], args[1:]...)
	command.Stdout, command.Stderr = os.Stderr, os.Stderr
	start := time.Now()
	if err := command.Run(); err != nil {
		return errors.Join(err, ctx.Err())
	}
	_, err := fmt.Println(time.Since(start).Nanoseconds(), peakMemory(command.ProcessState))
	return err
}
