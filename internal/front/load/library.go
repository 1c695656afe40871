package load

import (
	"context"
	"fmt"

	"golang.org/x/tools/go/packages"
)

// libraryReader gives a function that type-checks a library from its source.
// Few runs need that, so each is read when it is first asked for. Its types are
// its own: compare them with those of other packages by name.
func (w *workspace) libraryReader(ctx context.Context) func(path string) (*source, error) {
	read := map[string]*source{}
	return func(path string) (*source, error) {
		if src := read[path]; src != nil {
			return src, nil
		}
		const mode = packages.NeedName | packages.NeedImports | packages.NeedSyntax | packages.NeedTypes | packages.NeedTypesInfo
		loaded, err := packages.Load(w.config(ctx, mode), path)
		if err != nil || len(loaded) != 1 || len(loaded[0].Errors) > 0 {
			return nil, fmt.Errorf("the source of %s cannot be read", path)
		}
		src := &source{Package: loaded[0], checked: loaded[0].Types, info: loaded[0].TypesInfo}
		for _, syntax := range src.Syntax {
			src.files = append(src.files, &file{path: w.fset.File(syntax.Pos()).Name(), src: src, syntax: syntax})
		}
		read[path] = src
		return src, nil
	}
}

// typed gives a package of the user's, or a library, with its syntax and types.
func (w *workspace) typed(path string) (*source, error) {
	if src := w.sources[path]; src != nil {
		return src, nil
	}
	return w.readLibrary(path)
}
