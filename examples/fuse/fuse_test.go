package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/examples/internal/versus"
	"github.com/gp2go/gp2go/gp"
)

// listing is a model that neither version has built yet.
type listing []line

type line struct {
	Op
	operands []int
}

func (l *listing) add(kind Kind, attrs string, operands ...int) int {
	*l = append(*l, line{Op{kind, attrs}, operands})
	return len(*l) - 1
}

func (l listing) graph() *Model {
	model, nodes := new(Model), make([]gp.Node, len(l))
	model.Grow(len(l), len(l)+len(l)/8)
	for i := range l {
		nodes[i] = model.AddNode(l[i].Op, gp.Unmarked)
	}
	for i := range l {
		for slot, operand := range l[i].operands {
			model.AddEdge(nodes[i], nodes[operand], Slot(slot))
		}
	}
	return model
}

func (l listing) plain() []*operator {
	all := make([]*operator, len(l))
	for i := range l {
		all[i] = &operator{Op: l[i].Op, operands: make([]*operator, len(l[i].operands))}
	}
	for i := range l {
		for slot, operand := range l[i].operands {
			all[i].operands[slot] = all[operand]
		}
	}
	return all
}

func listingOf(model *Model) (l listing) {
	index := map[gp.Node]int{}
	for n := range model.Nodes() {
		index[n] = len(l)
		l = append(l, line{model.NodeLabel(n), make([]int, model.OutDegree(n))})
	}
	for e := range model.Edges() {
		l[index[model.Source(e)]].operands[model.EdgeLabel(e)] = index[model.Target(e)]
	}
	return l
}

// listingIn reads a file with nothing of gp2go's.
func listingIn(t *testing.T, path string) (l listing) {
	t.Helper()
	var file struct {
		Nodes []struct {
			ID        int
			Op, Attrs string
		}
		Links []struct{ Source, Target, Slot int }
	}
	text, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(text, &file)
	}
	if err != nil {
		t.Fatal(err)
	}
	index := map[int]int{}
	for _, n := range file.Nodes {
		index[n.ID] = l.add(Kind(n.Op), n.Attrs)
	}
	for _, link := range file.Links {
		user := &l[index[link.Source]]
		for len(user.operands) <= link.Slot {
			user.operands = append(user.operands, -1)
		}
		user.operands[link.Slot] = index[link.Target]
	}
	return l
}

// agree compares two models as the expressions that their nodes stand for.
func agree(got listing, want []*operator) bool {
	numbers, known := map[string]int{}, map[*operator]int{}
	var number func(n *operator) int
	number = func(n *operator) int {
		if known[n] == 0 {
			text := fmt.Sprintf("%q", n.Op)
			for _, operand := range n.operands {
				text += " " + strconv.Itoa(number(operand))
			}
			if numbers[text] == 0 {
				numbers[text] = len(numbers) + 1
			}
			known[n] = numbers[text]
		}
		return known[n]
	}
	sorted := func(all []*operator) (list []int) {
		for _, n := range all {
			list = append(list, number(n))
		}
		slices.Sort(list)
		return list
	}
	return slices.Equal(sorted(got.plain()), sorted(want))
}

func TestRealNetworks(t *testing.T) {
	for name, want := range map[string]string{
		"squeezenet":   "98 nodes and 122 links, down from 159 and 166\n",
		"inception_v1": "233 nodes and 287 links, down from 357 and 383\n",
		"resnet50":     "175 nodes and 402 links, down from 686 and 700\n",
		"densenet121":  "787 nodes and 1616 links, down from 2596 and 2653\n",
	} {
		input := filepath.Join("..", "..", "..", "shared", "data", "operators", name+".json")
		if _, err := os.Stat(input); err != nil {
			t.Skip("no public data:", err)
		}
		output := filepath.Join(t.TempDir(), "out.json")
		var got strings.Builder
		if err := run([]string{input, "-o", output}, &got, &got); err != nil || got.String() != want {
			t.Fatalf("%s: got %q, %v", name, &got, err)
		}
		if !agree(listingIn(t, output), optimiseByHand(listingIn(t, input).plain())) {
			t.Errorf("%s: the rules and the plain pass differ", name)
		}
	}
}

// randomListing has few kinds and attributes, so that every rule has work, and is
// in no particular order.
func randomListing(size int, random *rand.Rand) listing {
	kinds := []Kind{Conv, Conv, Conv, BatchNorm, BatchNorm, Relu, Relu, ConvBatchNorm, Identity, Dropout, "Add", Output}
	l, place := make(listing, size), random.Perm(size)
	for i := range size {
		n := &l[place[i]]
		n.Op = Op{kinds[random.IntN(len(kinds))], strconv.Itoa(random.IntN(4) / 3)}
		for range min(i, []int{0, 1, 1, 1, 2, 3}[random.IntN(6)]) {
			n.operands = append(n.operands, place[i-1-random.IntN(min(i, 1<<random.IntN(6)))])
		}
	}
	return l
}

func TestRandomModels(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 1500 {
		l := randomListing(round%150, random)
		model := l.graph()
		if err := Optimise(model); err != nil {
			t.Fatal(err)
		}
		if got := listingOf(model); !agree(got, optimiseByHand(l.plain())) {
			t.Fatalf("%v\nbecomes\n%v", l, got)
		}
	}
}

func TestCommand(t *testing.T) {
	const nodes = `{"nodes": [{"id": 0, "op": "Output"}, {"id": 1, "op": "Relu"}, {"id": 2, "op": "Conv", "attrs": "3x3"}], "links": [`
	link := func(source, target, slot int) string {
		return fmt.Sprintf(`{"source": %d, "target": %d, "slot": %d}`, source, target, slot)
	}
	for text, want := range map[string]string{
		nodes + link(0, 1, 0) + "," + link(1, 2, 0) + "]}": `^rewrite: [0-9.]+ ms\n$`,
		nodes + link(0, 1, 0) + "," + link(0, 2, 0) + "]}": `in.json: nodes\[0\] \(Output\) must have one operand in each slot`,
		nodes + link(1, 2, -1) + "]}":                      `nodes\[1\] \(Relu\) must have`,
		nodes + link(1, 2, 0) + "," + link(2, 1, 0) + "]}": `cycle`,
		`{"nodes": [{"id": 0}], "links": []}`:              `has no op`,
		nodes:                                              `in.json:1:`,
	} {
		dir := t.TempDir()
		input, output := filepath.Join(dir, "in.json"), filepath.Join(dir, "out.json")
		if err := os.WriteFile(input, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		var said strings.Builder
		if err := run([]string{"--time", input, "-o", output}, io.Discard, &said); err != nil {
			said.WriteString(err.Error())
		} else if got := listingIn(t, output); fmt.Sprint(got) != "[{{Output } [1]} {{Conv+Relu 3x3|} []}]" {
			t.Errorf("%s becomes %v", text, got)
		}
		if !regexp.MustCompile(want).MatchString(said.String()) {
			t.Errorf("%s: got %q, want %s", text, &said, want)
		}
	}
	for _, args := range [][]string{nil, {"a.json", "b.json"}, {"a.json", "-o"}, {"-x"}} {
		if err := run(args, io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), usage) {
			t.Errorf("%q: got %v", args, err)
		}
	}
}

// networks gives residual networks of 200 layers, with that many nodes in all. Half
// of their weights are placeholders of a few shapes, as in ONNX's test models.
func networks(size int) (l listing) {
	random := rand.New(rand.NewPCG(3, 4))
	weight := func() int {
		if random.IntN(2) == 0 {
			return l.add("ConstantOfShape", "0.02", l.add("Constant", fmt.Sprintf("int64[%d]", random.IntN(64))))
		}
		return l.add("Constant", fmt.Sprintf("float[64]#%08x", random.Uint32()))
	}
	for len(l) < size {
		x := l.add("Input", strconv.Itoa(len(l)))
		for layer := 0; layer < 200 && len(l) < size; layer++ {
			y := l.add(Conv, "kernel=3,3", x, weight())
			if random.IntN(4) != 0 {
				y = l.add(BatchNorm, "epsilon=1e-05", y, weight(), weight(), weight(), weight())
			}
			switch y = l.add(Relu, "", y); random.IntN(8) {
			case 0:
				y = l.add(Identity, "", y)
			case 1:
				y = l.add(Dropout, "", y, weight())
			case 2:
				l.add("Softmax", "", l.add("Gemm", "", y, weight())) // a head that only training uses
			case 3, 4:
				y = l.add("Add", "", x, y)
			}
			x = y
		}
		l.add(Output, "", x)
	}
	return l
}

func BenchmarkAgainstPlainGo(b *testing.B) {
	for _, size := range versus.Sizes {
		b.Run(strconv.Itoa(size), func(b *testing.B) {
			l := networks(size)
			rules := func(model *Model) int {
				if err := Optimise(model); err != nil {
					b.Fatal(err)
				}
				return model.NumNodes()
			}
			versus.Time(b, l.graph, rules, l.plain, func(all []*operator) int { return len(optimiseByHand(all)) })
		})
	}
}
