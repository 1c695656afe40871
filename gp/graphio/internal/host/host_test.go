package host

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/gp2go/gp2go/internal/files/fault"
)

// outcome returns the graph as written, or the error.
func outcome(text string, quick bool) string {
	src := iotest.HalfReader(strings.NewReader(text))
	g, err := read(src, EstimateFrom(strings.NewReader(text)), fault.DefaultLimits(), quick)
	if err != nil {
		return "error: " + err.Error()
	}
	var out bytes.Buffer
	_, _ = Write(&out, g)
	return out.String()
}

func checkFastPath(t *testing.T, text string) {
	t.Helper()
	text += strings.Repeat(" ", shortItem) // the fast path needs room ahead
	if quick, full := outcome(text, true), outcome(text, false); quick != full {
		t.Fatalf("%.300q:\nfast path: %.300s\nfull parser: %.300s", text, quick, full)
	}
}

const sample = "[ (0, empty # grey)\n(12345678,-5#red) (123456789012345678, 9223372036854775807) (3(R), \"a\":1) (1, 00000000000000000001 # green) |\n" +
	"(0, 0, 12345678, empty)\n(9,1,3,77 # dashed) (9, 123456789012345678, 1, empty # blue) ]"

func TestFastPathAgreesOnEveryEdit(t *testing.T) {
	if got := outcome(sample, true); strings.HasPrefix(got, "error") {
		t.Fatal(got)
	}
	for i := range len(sample) {
		for _, edit := range []string{"", " ", "\n", "9", "/", ":", "-", "x", ",", ")", "é"} {
			checkFastPath(t, sample[:i]+edit+sample[i+1:])
			checkFastPath(t, sample[:i]+edit+sample[i:])
		}
	}
}

func FuzzFastPath(f *testing.F) {
	f.Add(sample)
	f.Fuzz(func(t *testing.T, text string) { checkFastPath(t, strings.ReplaceAll(text, "\x00", "")) })
}

// TestManyBuffers crosses the reader's window often, with every kind of id.
func TestManyBuffers(t *testing.T) {
	const count = 10_000
	r := rand.New(rand.NewPCG(1, 2))
	shuffled := r.Perm(count)
	for kind, id := range map[string]func(int) int{
		"from one": func(i int) int { return i + 1 },
		"shuffled": func(i int) int { return shuffled[i] },
		"sparse":   func(i int) int { return shuffled[i] * shuffled[i] * 7 },
		"gap":      func(i int) int { return i + i/(count/2)*count*100 },
	} {
		var text strings.Builder
		text.WriteString("[\n")
		for i := range count {
			fmt.Fprintf(&text, "  (%d, %s)\n", id(i), []string{"empty", "-3 # red", `"a|(":1`}[r.IntN(3)])
		}
		text.WriteString("|\n")
		for i := range count {
			fmt.Fprintf(&text, "  (%d, %d, %d, %d)\n", id(i), id(r.IntN(count)), id(r.IntN(count)), r.Int64()>>r.IntN(64))
		}
		if want := text.String() + "]\n"; outcome(want, true) != want {
			t.Errorf("%s ids: the graph changed", kind)
		}
		want := fmt.Sprintf("error: %d: edge 0 names node 4000000001, which is not declared", 2*count+3)
		if got := outcome(text.String()+"(0, 4000000001, 1, 1)]", true); got != want {
			t.Errorf("%s ids: got %.100s, want %s", kind, got, want)
		}
	}
}

func TestEstimate(t *testing.T) {
	if got := EstimateFrom(strings.NewReader("[ <1,2> | (0, empty) (1, empty) | (0, 0, 1, empty) ]")); got != (Estimate{2, 1}) {
		t.Errorf("got %v", got)
	}
}

func TestPutInt(t *testing.T) {
	values := []int64{-1, 99_999_999, 100_000_000, math.MinInt64, math.MaxInt64}
	for n := range int64(10_000) {
		values = append(values, n, n*10_000, n*10_001)
	}
	for _, n := range values {
		var v [shortItem]byte
		if got := string(v[1:putInt(&v, 1, n)]); got != strconv.FormatInt(n, 10) {
			t.Fatalf("%d is written as %s", n, got)
		}
	}
}
