package graphio

import (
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
	GEXF                           // Gephi's XML
	GML                            // the Graph Modelling Language
	Pajek                          // .net files, and the network of a .paj project
)

var formatNames = [...]string{"auto", "host", "edgelist", "csv", "tsv", "dimacs", "mtx", "graphml", "dot", "json", "gexf", "gml", "pajek"}

// String returns the name that [ParseFormat] reads.
func (f Format) String() string {
	if f > Pajek {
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
	case "gexf":
		return GEXF
	case "gml":
		return GML
	case "pajek", "net", "paj":
		return Pajek
	}
	return 0
}

// extensionOf returns the extension, without its dot, that precedes any ".gz".
func extensionOf(name string) (extension string, gzipped bool) {
	name, gzipped = strings.CutSuffix(strings.ToLower(name), ".gz")
	return strings.TrimPrefix(filepath.Ext(name), "."), gzipped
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
	case f == 0 && !slices.Contains([]string{"metis", "adjlist", "sif", "tgf", "gp2"}, extension):
		return Host, nil
	}
	return 0, unwritable(name, "."+extension)
}

func unwritable(name, format string) error {
	return fmt.Errorf("%s: cannot write %s files; the formats for writing are host, dot, graphml, json, csv and tsv", name, format)
}
