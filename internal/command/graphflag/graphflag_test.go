package graphflag_test

import (
	"flag"
	"io"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/gp/graphio"
	"github.com/gp2go/gp2go/internal/command/graphflag"
)

func parse(args ...string) (*graphflag.Input, *graphflag.Output, error) {
	in, out := new(graphflag.Input), new(graphflag.Output)
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	in.Register(flags)
	out.Register(flags)
	return in, out, flags.Parse(args)
}

func TestFlagsReachAnotherCommand(t *testing.T) {
	in, out, err := parse(strings.Fields(`--format csv --separator : --header no --source 2 --target 1 --decimal comma --scale 1000
		--edge-label 4,3 --node-label none --mark gray --root a --root b --add-reverse --to host`)...)
	if err == nil {
		in, out, err = parse(append(in.Args(), out.Args()...)...)
	}
	if err != nil {
		t.Fatal(err)
	}
	g, err := graphio.Read(strings.NewReader("b:a:1,234:x\n"), "g.json", in.Options()...)
	if err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	const want = "[\n  (0(R), empty # grey)\n  (1(R), empty # grey)\n|\n  (0, 0, 1, \"x\":1234)\n  (1, 1, 0, \"x\":1234)\n]\n"
	if err := graphio.Write(&got, "g.dot", g, out.Options()...); err != nil || got.String() != want {
		t.Errorf("got %s, %v", &got, err)
	}
}

func TestLimitFlags(t *testing.T) {
	for _, name := range []string{"--max-nodes", "--max-edges", "--max-depth"} {
		in, _, err := parse(name, "1")
		if err != nil {
			t.Fatal(err)
		}
		if _, err := graphio.Read(strings.NewReader("digraph {a -> {b c}}"), "-", in.Options()...); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestValues(t *testing.T) {
	for _, name := range []string{"format", "to", "mark", "header", "separator", "decimal"} {
		choices := graphflag.Choices(name)
		if len(choices) < 2 {
			t.Errorf("--%s has choices %q", name, choices)
		}
		for _, choice := range choices {
			if _, _, err := parse("--"+name, choice); err != nil {
				t.Error(err)
			}
		}
	}
	for _, bad := range []string{"--format=lgl", "--to=mtx", "--mark=dashed", "--header=maybe", "--separator=ab", "--decimal=x", "--scale=0.5", "--max-nodes=0"} {
		if _, _, err := parse(bad); err == nil {
			t.Errorf("%s is accepted", bad)
		}
	}
}
