package load

import (
	"go/constant"
	"go/token"
	"go/types"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/internal/testkit/usermodule"
)

func TestConstant(t *testing.T) {
	const home, lib = usermodule.Path, usermodule.Path + "/lib"
	dir := usermodule.New(t, map[string]string{
		"a.go": "//go:build go1.1\n\npackage main\nconst sometimes op = 0",
		"main.go": `package main
			import (_ "example.com/app/lib"; _ "github.com/gp2go/gp2go/gp")
			type op uint8
			const (sub op = iota; add; firstBinary = sub; _ op = 2; untyped = 3)
			type ratio float32
			const tenth ratio = 0.1
			type flag bool
			const on flag = true
			type point struct{}`,
		"lib/lib.go": `package lib
			import _ "example.com/app/lib/internal/deep"
			type Colour string
			const (red Colour = "r"; Red Colour = "r"; green Colour = "g")
			type state int
			const Idle, busy state = 0, 1`,
		"lib/internal/deep/deep.go": "package deep\ntype Depth int\nconst Top Depth = 0",
	})
	w, err := openWorkspace(t.Context(), Config{Dir: dir}, nil)
	if err != nil {
		t.Fatal(err)
	}
	s := speller{sites: &sites{workspace: w}, home: w.sources[home]}
	for _, c := range []struct{ path, name, literal, want string }{
		{home, "op", "0", "main.sub"},
		{"main", "op", "1", "main.add"},
		{home, "op", "2", "main.op(2)"},
		{home, "op", "3", "main.op(3)"},
		{home, "ratio", "0.10000000149011612", "main.tenth"},
		{home, "ratio", "0.1", "main.tenth"},
		{home, "ratio", "-2", "main.ratio(-2)"},
		{home, "flag", "true", "main.on"},
		{lib, "Colour", `"r"`, "lib.Red"},
		{lib, "Colour", `"g"`, `lib.Colour("g")`},
		{lib, "state", "0", "lib.Idle"},
		{"time", "Duration", "1000000000", "time.Second"},
		{"time", "Month", "13", "time.Month(13)"},
		{"", "int", "3", "int(3)"},
		{lib, "state", "1", "error: example.com/app/lib does not export state"},
		{lib + "/internal/deep", "Depth", "0", "error: Depth is in the internal package"},
		{home, "local", "0", "error: its type local is generic, or is not declared at the top level"},
		{home, "point", "0", "error: 0 is not a constant of type point"},
		{home, "ratio", "NaN", "error: NaN is not a constant of type ratio"},
	} {
		code, err := s.constant(c.path, c.name, c.literal)
		got := ""
		for _, part := range code {
			got += strings.TrimPrefix(part.Package+"."+part.Text, ".")
		}
		if err != nil {
			got = "error: " + err.Error()
		}
		if got != c.want && (err == nil || !strings.HasPrefix(got, c.want)) {
			t.Errorf("%s(%s): got %s, want %s", c.name, c.literal, got, c.want)
		}
	}
}

func TestValueTextIsExact(t *testing.T) {
	eval := func(text string) types.TypeAndValue {
		v, err := types.Eval(token.NewFileSet(), nil, token.NoPos, text)
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
	for _, text := range strings.Fields(`1<<100 -3 'a' 'a'-200 2.0 -0.1 1.0/3 -1e30/7 1e400 1e2000 1e-400 2-0.5i "\xff\n" 1<2`) {
		want := eval(text)
		written := valueText(want.Value, want.Type.(*types.Basic))
		if got := eval(written); got.Type != want.Type || !constant.Compare(got.Value, token.EQL, want.Value) {
			t.Errorf("%s is written as %s", text, written)
		}
	}
}
