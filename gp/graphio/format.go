package graphio

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Format is a file format for graphs. The zero value stands for detection.
type Format uint8

// The formats. All can be read; [Format.Writable] says which can be written.
const (
	Host         Format = iota + 1 // GP 2's own
	EdgeList                       // two names on each line, as from SNAP or go mod graph
	CSV                            // with commas, semicolons, tabs or bars
	TSV                            // with tabs
	DIMACS                         // colouring, shortest-path and flow problems
	MatrixMarket                   // an edge for each entry
	GraphML                        // XML
	DOT                            // Graphviz's language
	JSON                           // node-link data, as from d3 or NetworkX
)

var formatNames = [...]string{"auto", "host", "edgelist", "csv", "tsv", "dimacs", "mtx", "graphml", "dot", "json"}

// String returns the name that [ParseFormat] reads.
func (f Format) String() string {
	if f > JSON {
		return "Format(" + strconv.Itoa(int(f)) + ")"
	}
	return formatNames[f]
}

// Writable reports whether [Write] knows the format.
func (f Format) Writable() bool {
	return f == Host || f == CSV || f == TSV || f == GraphML || f == DOT || f == JSON
}

// ParseFormat returns the format with a name or an extension, such as "dot" or "gv".
func ParseFormat(name string) (Format, error) {
	if f := formatOfExtension(strings.ToLower(strings.TrimPrefix(name, "."))); f != 0 {
		return f, nil
	}
	return 0, fmt.Errorf("unknown format %q; the formats are %s", name, strings.Join(formatNames[1:], ", "))
}

func formatOfExtension(extension string) Format {
	switch extension {
	case "host":
		return Host
	case "edgelist", "edges", "el", "wel", "ncol", "cites":
		return EdgeList
	case "csv":
		return CSV
	case "tsv", "tab":
		return TSV
	case "dimacs", "gr", "col", "clq":
		return DIMACS
	case "mtx", "mm":
		return MatrixMarket
	case "graphml", "xml":
		return GraphML
	case "dot", "gv":
		return DOT
	case "json":
		return JSON
	}
	return 0
}

// extensionOf returns the extension, without its dot, that precedes any ".gz".
func extensionOf(name string) (extension string, gzipped bool) {
	name, gzipped = strings.CutSuffix(strings.ToLower(name), ".gz")
	return strings.TrimPrefix(filepath.Ext(name), "."), gzipped
}

// foreignFormat names the graph formats that would pass for edge lists.
func foreignFormat(extension string) string {
	switch extension {
	case "gml":
		return "GML"
	case "gexf":
		return "GEXF"
	case "net", "paj":
		return "Pajek"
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
	}
	return ""
}

// OutputFormat returns the format in which [Write] writes a file of that name:
// the one its extension stands for, or else [Host]. It is an error if the
// extension belongs to a picture, or to a format that cannot be written.
func OutputFormat(name string) (Format, error) {
	extension, _ := extensionOf(name)
	switch f := formatOfExtension(extension); {
	case f.Writable():
		return f, nil
	case slices.Contains([]string{"svg", "png", "jpg", "jpeg", "gif", "pdf", "ps", "eps", "html", "htm"}, extension):
		return 0, fmt.Errorf("%s: .%s is not a graph format; gp2go draw makes pictures", name, extension)
	case f == 0 && foreignFormat(extension) == "":
		return Host, nil
	}
	return 0, unwritable(name, "."+extension)
}

func unwritable(name, format string) error {
	return fmt.Errorf("%s: cannot write %s files; the formats for writing are host, dot, graphml, json, csv and tsv", name, format)
}

// sniff tells the format from the start of a text. If it is one that we do not
// read, it returns its name instead.
func sniff(head []byte) (f Format, foreign string) {
	lower := bytes.ToLower(head)
	if bytes.HasPrefix(bytes.TrimLeft(lower, "% \t\n"), []byte("matrixmarket")) {
		return MatrixMarket, ""
	}
	body := skipComments(lower)
	first, rest := cutWord(body)
	switch {
	case bytes.HasPrefix(body, []byte("<?xml")), bytes.HasPrefix(body, []byte("<!")), bytes.HasPrefix(body, []byte("<graphml")), bytes.HasPrefix(body, []byte("<gexf")):
		return GraphML, ""
	case bytes.HasPrefix(body, []byte("{")):
		return JSON, ""
	case bytes.HasPrefix(body, []byte("[")):
		switch inside := skipComments(body[1:]); {
		case len(inside) == 0 || bytes.ContainsAny(inside[:1], "(|<]"):
			return Host, ""
		case bytes.ContainsAny(inside[:1], "{["):
			return JSON, ""
		}
	case bytes.HasPrefix(body, []byte("*vertices")), bytes.HasPrefix(body, []byte("*network")):
		return 0, "Pajek"
	case first == "graph" && bytes.HasPrefix(rest, []byte("[")), first == "creator" && bytes.Contains(rest, []byte("\ngraph")):
		return 0, "GML"
	case isDOT(first, rest):
		return DOT, ""
	case isDIMACS(body):
		return DIMACS, ""
	}
	return EdgeList, ""
}

func skipComments(text []byte) []byte {
	for {
		switch text = bytes.TrimSpace(text); {
		case bytes.HasPrefix(text, []byte("//")), bytes.HasPrefix(text, []byte("#")):
			_, text, _ = bytes.Cut(text, []byte("\n"))
		case bytes.HasPrefix(text, []byte("/*")):
			_, text, _ = bytes.Cut(text[2:], []byte("*/"))
		default:
			return text
		}
	}
}

// cutWord splits off a name, bare or in quotes.
func cutWord(text []byte) (word string, rest []byte) {
	if quoted, ok := bytes.CutPrefix(text, []byte(`"`)); ok {
		inside, rest, _ := bytes.Cut(quoted, []byte(`"`))
		return `"` + string(inside), skipComments(rest)
	}
	end := bytes.IndexAny(text, " \t\n{[\"/,;")
	if end < 0 {
		end = len(text)
	}
	return string(text[:end]), skipComments(text[end:])
}

func isDOT(first string, rest []byte) bool {
	if first == "strict" {
		first, rest = cutWord(rest)
	}
	_, afterName := cutWord(rest)
	return first == "digraph" || first == "graph" && bytes.HasPrefix(afterName, []byte("{"))
}

// isDIMACS looks for a p line after the comments, or else for nothing but arcs.
// An edge list may well have nodes called a, c or p.
func isDIMACS(text []byte) bool {
	arcs, comments := 0, 0
	for line := range bytes.Lines(text) {
		switch words := bytes.Fields(line); {
		case len(words) == 0:
		case string(words[0]) == "c":
			comments++
		case len(words) == 4 && string(words[0]) == "p" && isDigits(words[2]) && isDigits(words[3]):
			return arcs == 0
		case len(words) == 4 && string(words[0]) == "a" && isDigits(words[1]) && isDigits(words[2]):
			if arcs++; arcs == 10 {
				return true
			}
		default:
			return false
		}
	}
	return arcs > 0 || comments > 0 && len(text) > sniffSize/2
}

func isDigits(word []byte) bool { return len(bytes.Trim(word, "0123456789")) == 0 }
