package load

import (
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"unicode/utf8"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// display shortens a path that lies below the directory. Under go generate,
// that is not the directory the user is in, so paths stay whole.
func (w *workspace) display(path string) string {
	if rel, err := filepath.Rel(w.dir, path); err == nil && filepath.IsLocal(rel) && os.Getenv("GOFILE") == "" {
		return rel
	}
	return path
}

func (w *workspace) pos(p token.Pos) ir.Pos { return w.position(w.fset.Position(p)) }

// position counts the column in characters, where Go counts bytes.
func (w *workspace) position(p token.Position) ir.Pos {
	col := p.Column
	if text := w.texts[p.Filename]; col > 0 && col-1 <= p.Offset && p.Offset <= len(text) {
		col = 1 + utf8.RuneCount(text[p.Offset-(col-1):p.Offset])
	}
	return ir.Pos{File: w.display(p.Filename), Line: p.Line, Col: col}
}

var printedPos = regexp.MustCompile(`^(.+?):(\d+)(?::(\d+))?$`)

// parsePos reads a position that the go command has printed.
func (w *workspace) parsePos(text string) ir.Pos {
	m := printedPos.FindStringSubmatch(text)
	if m == nil {
		return ir.Pos{}
	}
	line, _ := strconv.Atoi(m[2])
	col, _ := strconv.Atoi(m[3])
	return ir.Pos{File: w.display(m[1]), Line: line, Col: col}
}

func (w *workspace) withSources(errs diag.List) diag.List {
	mentioned := map[string]bool{}
	for _, d := range errs {
		mentioned[d.Pos.File] = true
	}
	for path, text := range w.texts {
		if shown := w.display(path); mentioned[shown] {
			errs = errs.WithSource(shown, string(text))
		}
	}
	return errs
}
