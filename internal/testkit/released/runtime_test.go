package released_test

import (
	"go/types"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

func TestGeneratedFilesUseAllThatTheReleaseCanWrite(t *testing.T) {
	const mode = packages.NeedName | packages.NeedImports | packages.NeedTypes | packages.NeedSyntax | packages.NeedTypesInfo
	loaded, err := packages.Load(&packages.Config{Context: t.Context(), Mode: mode, Dir: application(t)}, "./blind", "./lists", "./tasks")
	must(t, err)
	if packages.PrintErrors(loaded) > 0 {
		t.Fatal("the generated files do not compile")
	}
	var rt *types.Package
	used := map[types.Object]bool{}
	for _, pkg := range loaded {
		for _, obj := range pkg.TypesInfo.Uses {
			if obj.Pkg() != nil && obj.Pkg().Path() == module+"/gp/rt" {
				rt, used[origin(obj)] = obj.Pkg(), true
			}
		}
	}
	spelt := map[string]bool{}
	for obj := range used {
		spelt[obj.Name()] = true
	}
	for _, name := range entries(t, "rt-names.txt") {
		owner, member, isMember := strings.Cut(name, ".")
		obj := rt.Scope().Lookup(owner)
		if isMember && obj != nil {
			obj, _, _ = types.LookupFieldOrMethod(obj.Type(), true, rt, member)
		}
		// A type that generated code never names may be renamed, or lose a
		// member to the type that embeds it.
		if found := used[origin(obj)] || obj == nil && isMember && spelt[member]; !found {
			t.Errorf("no generated file of testdata/app uses rt.%s", name)
		}
	}
}

// origin gives a field or method as its generic type declares it.
func origin(obj types.Object) types.Object {
	switch obj := obj.(type) {
	case *types.Func:
		return obj.Origin()
	case *types.Var:
		return obj.Origin()
	}
	return obj
}
