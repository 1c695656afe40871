package load

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/gp/ir/draft"
	"github.com/gp2go/gp2go/internal/front/check"
	"github.com/gp2go/gp2go/internal/front/diag"
)

// finish turns the drafts of a job's package into checked programs.
func (w *workspace) finish(j *job) {
	declaredIn := map[*ir.Program]*file{}
	reserved := takenNames(j.src)
	for _, d := range j.drafts {
		for _, name := range d.IR.GeneratedNames() {
			reserved[name] = true
		}
	}
	spell := speller{j.sites, j.src, newCarried(reserved)}
	for _, d := range j.drafts {
		declaredIn[d.IR] = j.sites.declaringFile(d)
		j.out.Errors = append(j.out.Errors, j.sites.complete(d, spell)...)
		j.out.Programs = append(j.out.Programs, d.IR)
	}
	slices.SortStableFunc(j.out.Programs, func(a, b *ir.Program) int {
		return cmp.Or(cmp.Compare(filepath.Base(a.Pos.File), filepath.Base(b.Pos.File)), cmp.Compare(a.Pos.Line, b.Pos.Line))
	})
	j.out.Warnings = w.uncalled(j.src)
	taken := takenNames(j.src)
	w.checkProgramNames(j, taken)
	j.out.Taken = slices.Sorted(maps.Keys(taken))
	variants := w.variants(j.kept)
	j.out.Constraint = w.outputConstraint(j.out.Programs, declaredIn, variants)
	j.out.Conflict = w.conflict(j, len(variants) > 0)
}

// declaringFile gives the file of the variable whose initialiser made d, or nil.
func (s *sites) declaringFile(d *draft.Program) *file {
	frames := s.site(d.IR.Pos).Frames
	if len(frames) == 0 {
		return nil
	}
	return s.files[filepath.FromSlash(frames[len(frames)-1].File)]
}

// complete gives a draft what the source knows, and checks it.
func (s *sites) complete(d *draft.Program, spell speller) diag.List {
	var errs diag.List
	p := d.IR
	n := &namer{sites: s, home: spell.home, names: map[ir.Pos]string{}, spots: map[ir.Pos]ir.Pos{}}
	n.nameProgram(p)
	for _, problem := range d.Problems {
		message := strings.Replace(problem.Message, draft.Subject, n.nameAt(problem.About), 1)
		if problem.Rule != (ir.Pos{}) {
			message = "rule " + n.nameAt(problem.Rule) + ": " + message
		}
		at := s.place(problem.Pos)
		if problem.Dropped {
			at = s.destination(problem.Pos)
		}
		errs.Addf(at, "%s", message)
	}

	errs = append(errs, spell.spellProgram(p)...)
	p.Decls = spell.carried.declsOf(p, spell.home.PkgPath)
	each(p, func(pos *ir.Pos) { *pos = n.locate(*pos) })
	return append(errs, check.Program(p)...)
}

// checkProgramNames reports programs whose functions cannot be declared, and
// takes the others' names out of taken.
func (w *workspace) checkProgramNames(j *job, taken map[string]bool) {
	errs := &j.out.Errors
	generated := map[string]*ir.Program{}
	for _, p := range j.out.Programs {
		if !token.IsIdentifier(p.Name) || types.Universe.Lookup(p.Name) != nil || slices.Contains([]string{"_", "init", "main"}, p.Name) {
			errs.Addf(p.Pos, "%q cannot be the name of a generated function", p.Name)
			continue
		}
		for _, name := range p.GeneratedNames() {
			if other := generated[name]; other != nil {
				errs.Addf(p.Pos, "the program at %s already generates %s", other.Pos, generatedThing(other, name))
				break
			}
			if obj := j.src.lookup(name); obj != nil {
				errs.Addf(p.Pos, "the program generates %s, but that name is declared at %s", generatedThing(p, name), w.pos(obj.Pos()))
			}
			generated[name] = p
			delete(taken, name)
		}
	}
}

func generatedThing(p *ir.Program, name string) string {
	if p.Query && name == p.Name+"Match" {
		return "a type " + name
	}
	return "a function " + name
}

// lookup finds a name that the package declares, or that a file of it imports.
func (src *source) lookup(name string) types.Object {
	scope := src.checked.Scope()
	for fileScope := range scope.Children() {
		if obj := fileScope.Lookup(name); obj != nil {
			return obj
		}
	}
	return scope.Lookup(name)
}

// takenNames gives the top-level names of every file of the package, tests
// and other builds included.
func takenNames(src *source) map[string]bool {
	taken := map[string]bool{}
	for _, syntax := range src.everyFile() {
		for _, name := range topLevelNames(syntax) {
			taken[name.Name] = true
		}
	}
	delete(taken, "_")
	return taken
}

// everyFile parses the files that the user wrote for the package, tests and
// other builds included, and gives them by path.
func (src *source) everyFile() map[string]*ast.File {
	files := map[string]*ast.File{}
	entries, _ := os.ReadDir(src.Dir) // the go command has just read it
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) != ".go" || entry.Name() == GeneratedFile {
			continue
		}
		path := filepath.Join(src.Dir, entry.Name())
		// A broken file outside this build still gives the names before the fault.
		syntax, _ := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if syntax != nil && syntax.Name.Name == src.Name {
			files[path] = syntax
		}
	}
	return files
}

func topLevelNames(syntax *ast.File) []*ast.Ident {
	var names []*ast.Ident
	ast.Inspect(syntax, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.File, *ast.GenDecl:
			return true
		case *ast.FuncDecl:
			if n.Recv == nil {
				names = append(names, n.Name)
			}
		case *ast.ValueSpec:
			names = append(names, n.Names...)
		case *ast.TypeSpec:
			names = append(names, n.Name)
		case *ast.ImportSpec:
			if n.Name != nil && n.Name.Name != "." {
				names = append(names, n.Name)
			}
		}
		return false
	})
	return names
}
