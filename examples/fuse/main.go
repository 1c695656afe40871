// Fuse optimises the operator graph of a machine-learning model.
//
// Usage:
//
//	go run ./examples/fuse MODEL.json [-o OUT.json] [--time]
//
// A model is node-link JSON. A node has an op and attrs. A link goes from a user
// to an operand, and its slot counts from 0. The rules, in rules.go, do this:
//
//  1. Each use of an Identity or a Dropout becomes a use of its operand 0.
//  2. Nodes with the same op, attrs and operands become one.
//  3. Nodes that no Output needs go.
//  4. A Conv whose only use is slot 0 of a BatchNormalization or a Relu fuses with
//     it, and so does a Conv+BatchNormalization with a Relu.
//
// It prints the model's size before and after. With -o it writes the result in the
// same form, and with --time it tells how long the rules took.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/gp2go/gp2go/gp/graphio"
)

const usage = "usage: fuse MODEL.json [-o OUT.json] [--time]"

func main() {
	if err := run(os.Args[1:], os.Stdout, os.Stderr); errors.Is(err, flag.ErrHelp) {
		fmt.Println(usage)
	} else if err != nil {
		fmt.Fprintln(os.Stderr, "fuse:", err)
		os.Exit(1)
	}
}

func run(args []string, stdout, stderr io.Writer) error {
	flags := flag.NewFlagSet("fuse", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	output, timed := flags.String("o", "", ""), flags.Bool("time", false, "")
	var inputs []string
	for ; len(args) > 0; args = flags.Args()[1:] { // flags may follow the model
		if err := flags.Parse(args); err != nil {
			return fmt.Errorf("%w\n%s", err, usage)
		}
		if flags.NArg() == 0 {
			break
		}
		inputs = append(inputs, flags.Arg(0))
	}
	if len(inputs) != 1 {
		return errors.New("give one model\n" + usage)
	}

	model, err := read(inputs[0], func(w graphio.Warning) { _, _ = fmt.Fprintln(stderr, w) })
	if err != nil {
		return err
	}
	nodes, links, began := model.NumNodes(), model.NumEdges(), time.Now()
	if err := Optimise(model); err != nil {
		return err
	}
	if *timed {
		_, _ = fmt.Fprintf(stderr, "rewrite: %.3f ms\n", time.Since(began).Seconds()*1e3)
	}
	if *output != "" {
		if err := write(*output, model); err != nil {
			return err
		}
	}
	_, err = fmt.Fprintf(stdout, "%d nodes and %d links, down from %d and %d\n", model.NumNodes(), model.NumEdges(), nodes, links)
	return err
}
