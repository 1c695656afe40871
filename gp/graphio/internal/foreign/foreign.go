// Package foreign names the files of other tools that would pass for edge lists.
package foreign

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// ByExtension names the format that an extension, without its dot, stands for, or returns "".
func ByExtension(extension string) string {
	switch extension {
	case "metis":
		return "METIS"
	case "adjlist":
		return "an adjacency list"
	case "sif":
		return "SIF"
	case "tgf":
		return "TGF"
	case "gp2":
		return "a GP 2 program"
	case "lgl":
		return "LGL"
	case "hgr":
		return "an hMETIS hypergraph"
	case "g6", "s6", "d6":
		return "graph6"
	case "nt", "ttl":
		return "RDF"
	}
	return ""
}

type signature struct {
	name  string
	start *regexp.Regexp
}

var signatures = sync.OnceValue(func() []signature {
	var all []signature
	for _, s := range [][2]string{
		{"a Git LFS pointer, in place of the file itself", `version https://git-lfs`},
		{"UCINET's DL", `(?i)dl[\s,]+(n[rcm]?\s*=|n\s+\d+\s+(format|data|labels)|format\s*=)`},
		{"GDF", `(?i)nodedef>`},
		{"Netdraw's VNA", `(?i)\*(node|tie) (data|properties)`},
		{"Tulip's TLP", `\(tlp\s`},
		{"LEDA's format", `(#.*\n)*LEDA\.GRAPH`},
		{"graph6", `>>(graph|sparse|digraph)6<<`},
		{"SteinLib's STP", `(?i)33D32945|section graph\s+nodes `},
		{"TSPLIB", `NAME ?:.*\n(.*\n){0,8}DIMENSION ?:`},
		{"Mermaid", `(graph|flowchart) (TD|TB|BT|LR|RL)\b[^{]*?(--|==|-\.)`},
		{"PlantUML", `@startuml`},
		{"RDF", `(#.*\n)*(@prefix |@base |<\w+:[^ >]*> <\w+:[^ >]*> .* \.\n)`},
		{"an adjacency list", `#.*\n# GMT .*\n#.*\n`},
	} {
		all = append(all, signature{s[0], regexp.MustCompile(`^\s*(` + s[1] + `)`)})
	}
	return all
})

// BySignature names a format by the words that its files start with, or returns "".
func BySignature(head []byte) string {
	for _, s := range signatures() {
		if s.start.Match(head[:min(len(head), 1024)]) {
			return s.name
		}
	}
	return ""
}

// ByShape names a format that has no signature, or returns "". Whole says that head is all of the file.
func ByShape(head []byte, whole bool) string {
	if !whole {
		head = head[:bytes.LastIndexByte(head, '\n')+1]
	}
	var lines [][]string
	for line := range strings.Lines(string(head)) {
		lines = append(lines, strings.Fields(line))
	}
	switch {
	case isMETIS(lines, whole):
		return "METIS"
	case isLGL(lines):
		return "LGL"
	case isTGF(lines):
		return "TGF"
	}
	return ""
}

// isMETIS looks for "NODES EDGES [FORMAT [WEIGHTS]]" and then a line for each
// node, on which each of its neighbours has it for a neighbour too.
func isMETIS(lines [][]string, whole bool) bool {
	var rows [][]int
	for _, words := range lines {
		if len(words) > 0 && words[0][0] == '%' || len(words)+len(rows) == 0 {
			continue
		}
		row := make([]int, len(words))
		for i, word := range words {
			var err error
			if row[i], err = strconv.Atoi(word); err != nil {
				return false
			}
		}
		rows = append(rows, row)
	}
	if len(rows) < 3 || len(rows[0]) < 2 || len(rows[0]) > 4 {
		return false
	}
	header := append(rows[0], 0, 0)
	nodes, edges, format := header[0], header[1], header[2]
	before, step := format/100+format/10%10*max(header[3], 1), 1+format%10
	if before < 0 || step < 1 || step > 2 {
		return false
	}
	arcs := map[[2]int]bool{}
	for n, row := range rows[1:] {
		for i := before; i < len(row); i += step {
			if n >= nodes || row[i] < 1 || row[i] > nodes {
				return false
			}
			arcs[[2]int{n + 1, row[i]}] = true
		}
	}
	checked := 0
	for arc := range arcs {
		if arc[1] < len(rows) || whole {
			if checked++; !arcs[[2]int{arc[1], arc[0]}] {
				return false
			}
		}
	}
	return whole && len(arcs) == 2*edges && edges > 0 || !whole && checked >= 10
}

// isLGL looks for "# node" lines, each above that node's neighbours and their weights.
func isLGL(lines [][]string) bool {
	lines = slices.DeleteFunc(slices.Clone(lines), func(words []string) bool { return len(words) == 0 })
	heads, neighbours, bare := map[string]bool{}, map[string]bool{}, false
	for i, words := range lines {
		_, notNumber := strconv.ParseFloat(words[len(words)-1], 64)
		switch {
		case len(words) == 2 && words[0] == "#":
			heads[words[1]] = true
		case i == 0 || len(words) > 2 || len(words) == 2 && notNumber != nil || strings.ContainsAny(words[0], "#,;|>"):
			return false
		default:
			neighbours[words[0]], bare = true, bare || len(words) == 1
		}
	}
	for name := range heads {
		if neighbours[name] && len(heads) > 1 {
			return true
		}
	}
	return bare && len(heads) > 1
}

// isTGF looks for a line for each node, a lone "#", and edges between those nodes.
func isTGF(lines [][]string) bool {
	nodes, edges, divided := map[string]bool{}, 0, false
	labels := map[string]bool{}
	for _, words := range lines {
		switch {
		case len(words) == 0:
		case len(words) == 1 && words[0] == "#" && !divided:
			divided = true
		case !divided && !nodes[words[0]] && words[0][0] != '#':
			if nodes[words[0]] = true; len(words) > 1 && words[1] != words[0] {
				labels[words[1]] = true
			}
		case divided && len(words) > 1 && nodes[words[0]] && nodes[words[1]]:
			edges++
		default:
			return false
		}
	}
	for label := range labels {
		if nodes[label] {
			return false // the lines above are edges too
		}
	}
	return edges > 0
}
