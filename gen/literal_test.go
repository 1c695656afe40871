package gen_test

import (
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/gp2go/gp2go/gen"
	"github.com/gp2go/gp2go/internal/testkit/usermodule"
)

func TestFunctionLiterals(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/literals.txtar")
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for _, f := range archive.Files {
		files[f.Name] = string(f.Data)
	}
	library := map[string]string{"go.mod": "module example.com/lib\n\ngo 1.26.0\n", "lib.go": files["library/lib.go"]}
	delete(files, "library/lib.go")
	dir := usermodule.New(t, files)
	requireLibrary(t, dir, library)

	generate(t, gen.Config{Dir: dir})
	code := read(t, dir, output)
	if got := goCommand(t, dir, "run", "."); got != files["want"] {
		t.Errorf("got:\n%s\nwant:\n%s", got, files["want"])
	}
	if strings.Count(code, "// This comment comes along.") != 1 || !strings.Contains(code, "func rule1Test(") {
		t.Errorf("got:\n%s", code)
	}
	checkGoimportsKeeps(t, dir)
	if files := generate(t, gen.Config{Dir: dir}); files[0].Stale {
		t.Error("the file changes when it is generated again")
	}
}
