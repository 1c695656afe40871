package syntax_test

import (
	"strings"
	"testing"

	"github.com/gp2go/gp2go/internal/front/syntax"
)

func TestRandomRulesPrintAsTheyRead(t *testing.T) {
	for _, c := range []struct {
		text  string
		draws bool
		want  []string
	}{
		{`Main = P; Q; g_uniform: [r, s]!  P = [r]  Q = [ t() [|] => [|] interface = {} ] [t, r]
			r(i: int) [.5] [ (n, i) | ] => [ (n, bound(rand_int(1, i), 0, 3)) | ] interface = {n}
			s() [+1.0e-30] [|] => [|] interface = {}`,
			true, []string{"g_uniform: [r, s]!", "P = [r]", "Q = [t, r]", "r(i: int) [0.5]\n", "s() [1.0e-30]\n", "bound(rand_int(1, i), 0, 3)"}},
		{`Main = g_uniform; bound; rand_int
			g_uniform(g_uniform, bound: int) [ (n, g_uniform:bound) | ] => [ (n, bound) | ] interface = {n} where g_uniform = bound
			bound(rand_int: int) [ (n, rand_int) | ] => [ (n, rand_int + 1) | ] interface = {n}
			rand_int() [|] => [|] interface = {}`,
			false, []string{"Main = g_uniform; bound; rand_int", "(n, g_uniform:bound)", "rand_int+1"}},
	} {
		text := c.text
		for range 2 {
			program, err := syntax.Parse("p.gp2", []byte(text))
			if err != nil || program.Draws() != c.draws {
				t.Fatalf("%v in\n%s", err, text)
			}
			text = syntax.Print(program)
			for _, want := range c.want {
				if !strings.Contains(text, want) {
					t.Errorf("no %q in\n%s", want, text)
				}
			}
		}
	}
}

func TestRandomRuleMessages(t *testing.T) {
	for rule, want := range map[string]string{
		`r() [0.0] [|] => [|] interface = {}`:                 "a weight must be above zero",
		`r() [-2] [|] => [|] interface = {}`:                  "but this is -2",
		`r() [|] => [ (n, rand_int(1)) | ] interface = {}`:    "rand_int takes 2 integers",
		`r() [|] => [ (n, bound("a", 1, 2)) | ] interface={}`: "takes integers",
		`r() [ (n, rand_int(1, 2)) | ] => [|] interface = {}`: "a label to be matched cannot",
		`r() [|] => [|] interface={} where rand_int(1,2) = 1`: "a condition cannot draw",
		`r() [|] => [|] interface = {}  P = [r, P]`:           "holds only rules",
		`r() [|] => [|] interface = {}  P = skip; []`:         "expected a rule's name",
	} {
		if got := parseErrors(t, "p.gp2", "Main = [r]\n"+rule).Error(); !strings.Contains(got, want) {
			t.Errorf("%s gives %s", rule, got)
		}
	}
}
