package graphio

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/gp2go/gp2go/gp/graphio/internal/foreign"
)

// evidence is what a file's format was told by.
type evidence string

const (
	byRequest   evidence = "request"
	byExtension evidence = "its extension"
	byContent   evidence = "its content"
)

// inputFormat goes by the user's word, then the extension, then the content, and says which.
func (s *settings) inputFormat(name string, head []byte) (f Format, from evidence, err error) {
	if s.format != 0 {
		return s.format, byRequest, nil
	}
	extension, _ := extensionOf(name)
	named, found := formatOfExtension(extension), sniff(head)
	other := ""
	switch named {
	case CSV, TSV:
		other = foreign.BySignature(head)
	// Any text passes for an edge list, and other things are called .xml, .net or .gml.
	case 0, EdgeList, GEXF, GML, Pajek:
		if found != EdgeList && found != named {
			return found, byContent, nil
		}
		if named == 0 || named == EdgeList {
			other = cmp.Or(foreign.BySignature(head), foreign.ByExtension(extension), foreign.ByShape(head, len(head) < sniffSize))
		}
	case GraphML:
		if found == GEXF {
			return found, byContent, nil
		}
	}
	switch {
	case other != "":
		return 0, "", fmt.Errorf("this looks like %s, which cannot be read as a graph; the formats are %s, and --format names one", other, strings.Join(formatNames[1:], ", "))
	case named == 0:
		return found, byContent, nil
	}
	return named, byExtension, nil
}

var (
	gexfStart  = regexp.MustCompile(`(?s)^(\s|<\?.*?\?>|<!--.*?-->|<!doctype[^>]*>)*<(\w+:)?gexf[\s>/]`)
	pajekStart = regexp.MustCompile(`^(\s|%.*\n)*\*(vertices|network)\s`)
	gmlStart   = regexp.MustCompile(`^(\s|#.*\n|\w+\s+("[^"]*"|[\d.]+)\s)*graph\s*\[(\s|\]|\w+\s|$)`)
)

// sniff tells the format from the start of a text.
func sniff(head []byte) Format {
	lower := bytes.ToLower(head)
	if bytes.HasPrefix(bytes.TrimLeft(lower, "% \t\n"), []byte("matrixmarket")) {
		return MatrixMarket
	}
	body := skipComments(lower)
	first, rest := cutWord(body)
	switch {
	case bytes.HasPrefix(body, []byte("<")) && gexfStart.Match(body):
		return GEXF
	case bytes.HasPrefix(body, []byte("<?xml")), bytes.HasPrefix(body, []byte("<!")), bytes.HasPrefix(body, []byte("<graphml")):
		return GraphML
	case bytes.HasPrefix(body, []byte("{")):
		return JSON
	case bytes.HasPrefix(body, []byte("[")):
		switch inside := skipComments(body[1:]); {
		case len(inside) == 0 || bytes.ContainsAny(inside[:1], "(|<]"):
			return Host
		case bytes.ContainsAny(inside[:1], "{["):
			return JSON
		}
	case pajekStart.Match(body):
		return Pajek
	case bytes.Contains(body, []byte("[")) && gmlStart.Match(body):
		return GML
	case isDOT(first, rest):
		return DOT
	case isDIMACS(body):
		return DIMACS
	}
	return EdgeList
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
		case len(words) == 5 && string(words[0]) == "p" && string(words[1]) == "wcnf":
			return true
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
