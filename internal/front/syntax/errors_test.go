package syntax_test

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/gp2go/gp2go/internal/front/diag"
	"github.com/gp2go/gp2go/internal/front/syntax"
	"github.com/gp2go/gp2go/internal/testkit/corpus"
)

var update = flag.Bool("update", false, "rewrite the expected messages")

func parseErrors(t *testing.T, path, text string, options ...syntax.Option) diag.List {
	t.Helper()
	_, err := syntax.Parse(path, []byte(text), options...)
	errs, ok := errors.AsType[diag.List](err)
	if !ok {
		t.Fatalf("%s: got %v, want a list of errors", path, err)
	}
	return errs
}

func TestMessages(t *testing.T) {
	const path = "testdata/errors.txtar"
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for i := 0; i < len(archive.Files); i += 2 {
		program, want := archive.Files[i], &archive.Files[i+1]
		got := parseErrors(t, program.Name, string(program.Data)).Error() + "\n"
		if *update {
			want.Data = []byte(got)
		} else if got != string(want.Data) {
			t.Errorf("got:\n%swant:\n%s", got, want.Data)
		}
	}
	if *update {
		if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func TestConformanceErrorLines(t *testing.T) {
	for _, p := range corpus.Programs(t) {
		if !p.Illegal {
			continue
		}
		errs := parseErrors(t, p.Name, string(p.Text))
		if p.ErrorLine != "" && strconv.Itoa(errs[0].Pos.Line) != p.ErrorLine {
			t.Errorf("want the first error on line %s, got:\n%v", p.ErrorLine, errs)
		}
	}
}

func TestErrorsAreCapped(t *testing.T) {
	for _, fault := range []string{"P%d = ;\n", "; missing%d\n", "r%d() [(n, 1 # dashed)|] => [|] interface = {}\n"} {
		errs := parseErrors(t, "p", "Main = skip\n"+numbered(fault, 1000))
		if len(errs) != 26 || !strings.Contains(errs[25].Message, "too many errors") {
			t.Errorf("%q: got %d errors, the last being %v", fault, len(errs), errs[len(errs)-1])
		}
	}
}

func numbered(format string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

func TestDepthLimit(t *testing.T) {
	where := func(cond string) string { return "Main = r r(i: int) [(n, i)|] => [|] interface = {} where " + cond }
	nest := func(open, inner, shut string, n int) string {
		return strings.Repeat(open, n) + inner + strings.Repeat(shut, n)
	}
	shapes := map[string]func(n int) string{
		"commands":   func(n int) string { return "Main = " + nest("(", "skip", ")!", n) },
		"locals":     func(n int) string { return "Main = P " + nest("P = [", "", "] skip ", n) },
		"expression": func(n int) string { return where(nest("(", "i", ")", n) + " = 1") },
		"condition":  func(n int) string { return where(nest("(", "i = 1", ")", n)) },
		"minus":      func(n int) string { return where(nest("-", "i = 1", "", n)) },
		"not":        func(n int) string { return where(nest("not ", "i = 1", "", n)) },
		"sum":        func(n int) string { return where(nest("i+", "i = 1", "", n)) },
		"product":    func(n int) string { return where(nest("i*", "i = 1", "", n)) },
		"and":        func(n int) string { return where(nest("i=1 and ", "i = 1", "", n)) },
		"sums of sums": func(n int) string {
			return where(nest("(", "i", strings.Repeat("+1", 100)+")", n/100) + " = 1")
		},
		"calls": func(n int) string {
			var text strings.Builder
			for i := range n {
				fmt.Fprintf(&text, "P%d = P%d\n", i, i+1)
			}
			return fmt.Sprintf("%sP%d = skip Main = P0", &text, n)
		},
	}
	for name, shape := range shapes {
		deep := shape(syntax.DefaultMaxDepth + 200)
		errs := parseErrors(t, name, deep)
		if len(errs) != 1 || !strings.Contains(errs[0].Message, "more than 10000 deep; --max-depth") || len(errs.Error()) > 500 {
			t.Errorf("%s: got %.1000s", name, errs.Error())
		}
		if _, err := syntax.Parse(name, []byte(deep), syntax.MaxDepth(2*syntax.DefaultMaxDepth)); err != nil {
			t.Errorf("%s, with the limit raised: %v", name, err)
		}
	}
	errs := parseErrors(t, "p", shapes["commands"](3_000_000), syntax.MaxDepth(1<<30))
	if !strings.Contains(errs[0].Message, "more than 200000 deep; that is the highest") {
		t.Errorf("three million brackets: got %v", errs)
	}
}

func TestSharedProceduresAreNotExpanded(t *testing.T) {
	var text strings.Builder
	for i := range 100 {
		fmt.Fprintf(&text, "P%d = P%d; P%[2]d\n", i, i+1)
	}
	if errs := parseErrors(t, "p", text.String()+"P100 = break\nMain = P0"); len(errs) != 1 || errs[0].Pos.Line != 102 {
		t.Errorf("want one error, in Main, got:\n%v", errs)
	}
}
