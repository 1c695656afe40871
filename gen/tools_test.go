package gen_test

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/imports"

	"github.com/gp2go/gp2go/gen"
	"github.com/gp2go/gp2go/internal/testkit/usermodule"
)

func checkGoimportsKeeps(t *testing.T, dir string) {
	t.Helper()
	code := read(t, dir, output)
	t.Chdir(dir)
	if after, err := imports.Process(filepath.Join(dir, output), []byte(code), nil); err != nil || string(after) != code {
		t.Errorf("goimports turns\n%.500s\ninto\n%.500s\n%v", code, after, err)
	}
}

func rules(label, body string) string {
	return "var paint = gp.Rule(func(r *gp.Pattern[" + label + "]) { " + body + " })\n"
}

const (
	head    = "package f\n" + importGP
	declare = "var _ = gp.Program(\"Main\", gp.Loop(paint))\n"
	red     = "r.Node().Becomes().Red()"
	blue    = "r.Node().Becomes().Blue()"
)

func stale(t *testing.T, cfg gen.Config) bool {
	t.Helper()
	files, err := gen.Check(t.Context(), cfg)
	if err != nil {
		t.Fatal(err)
	}
	return files[0].Stale
}

func TestGoFlags(t *testing.T) {
	other, err := json.Marshal(map[string]map[string]string{"Replace": {"rules.go": "other rules", "broken.go": ""}})
	if err != nil {
		t.Fatal(err)
	}
	dir := usermodule.New(t, map[string]string{
		"rules.go":     head + rules("gp.Any", red) + declare,
		"pro.go":       "//go:build pro\n\n" + program("f", "Pro"),
		"other rules":  head + rules("gp.Any", blue) + declare,
		"overlay.json": string(other),
	})
	cfg := gen.Config{Dir: dir}
	generate(t, cfg)
	const ignored = `-a -n -race -msan -asan -cover -covermode=atomic -coverpkg=all -v -work -x -asmflags=-S -buildmode=c-shared
		-buildvcs=true -compiler=gccgo '-gcflags=all=-N -l=4' -installsuffix=x -json -ldflags=-X=main.x=y -linkshared
		-pgo=missing -pkgdir=missing -trimpath -toolexec=missing -exec=missing -count=1 -o=missing -p=2 -mod=readonly`
	t.Run("others", func(t *testing.T) {
		if t.Setenv("GOFLAGS", ignored); stale(t, cfg) {
			t.Error("they change the output")
		}
	})
	t.Run("go env -w", func(t *testing.T) {
		usermodule.Write(t, dir, map[string]string{"env": "GOFLAGS=-cover --tags=pro\n"})
		t.Setenv("GOENV", filepath.Join(dir, "env"))
		if t.Setenv("GOFLAGS", ""); !stale(t, cfg) {
			t.Error("the tag is ignored")
		}
	})
	t.Run("modfile and overlay", func(t *testing.T) {
		usermodule.Write(t, dir, map[string]string{
			"go.mod": "module " + usermodule.Path + "\n", "other.mod": usermodule.GoMod(t, usermodule.Path), "broken.go": "package f\n)",
		})
		t.Setenv("GOFLAGS", "-modfile=other.mod -overlay=overlay.json")
		if generate(t, cfg); !strings.Contains(read(t, dir, output), "rt.Blue") {
			t.Errorf("got:\n%s", read(t, dir, output))
		}
		t.Setenv("GOFLAGS", "-overlay=missing.json")
		if _, err := gen.Check(t.Context(), cfg); err == nil || !strings.Contains(err.Error(), "GOFLAGS has -overlay=missing.json") {
			t.Errorf("got %v", err)
		}
	})
}

func TestImportsAreAsGoimportsWritesThem(t *testing.T) {
	dir := usermodule.New(t, map[string]string{
		"rules.go": head + "import \"net/netip\"\nimport \"example.com/app/go-checks\"\n" + declare +
			rules("netip.Addr", "r.Node().Where(netip.Addr.Is4).Where(tests.Always[netip.Addr]).Becomes().Red()"),
		"go-checks/tests.go": "package tests\nfunc Always[T any](T) bool { return true }\n",
	})
	cfg := gen.Config{Dir: dir}
	generate(t, cfg)
	checkGoimportsKeeps(t, dir)

	// With -local, it moves the module's own imports to a group at the end.
	const own = "\ttests \"example.com/app/go-checks\"\n"
	code := read(t, dir, output)
	without := strings.Replace(code, own, "", 1)
	usermodule.Write(t, dir, map[string]string{output: strings.Replace(without, "/rt\"\n", "/rt\"\n\n"+own, 1)})
	if without == code || stale(t, cfg) {
		t.Errorf("regrouped imports make this stale:\n%s", read(t, dir, output))
	}
	if usermodule.Write(t, dir, map[string]string{output: without}); !stale(t, cfg) {
		t.Error("a missing import does not make the file stale")
	}
}

func TestCgo(t *testing.T) {
	if strings.TrimSpace(goCommand(t, ".", "env", "CGO_ENABLED")) != "1" {
		t.Skip("there is no C compiler")
	}
	const cgo = "package f\n// typedef struct { int n; } cell;\n// static int odd(int n) { return n & 1; }\nimport \"C\"\n" + importGP + declare
	dir := usermodule.New(t, map[string]string{
		"alias/doc.go": "package f",
		"alias/rules.go": cgo + "type Cell = C.cell\nfunc odd(c Cell) bool { return C.odd(c.n) != 0 }\n" +
			rules("Cell", "r.Node().Where(odd).Where(func(c Cell) bool { return c.n > 1 }).Becomes().Red()"),
		"direct/rules.go": cgo + rules("C.cell", red),
		"call/rules.go":   cgo + rules("int", "r.Node().Where(func(n int) bool { return C.odd(C.int(n)) != 0 })"),
	})
	_, err := gen.Generate(t.Context(), gen.Config{Dir: dir}, "./...")
	for _, want := range []string{"rules.go:7:21: generated code cannot name a C type; declare an alias", "it uses C.odd, which only its own file can name"} {
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "alias/") {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if !strings.Contains(read(t, dir, "alias", output), "func Main(g *gp.Graph[Cell])") {
		t.Errorf("got:\n%s", read(t, dir, "alias", output))
	}
	goCommand(t, dir, "build", "./alias")
	t.Setenv("CGO_ENABLED", "0")
	goCommand(t, dir, "build", "./alias")
}

func TestOneBuildDoesNotReplaceAnothersFile(t *testing.T) {
	const free, pro = "//go:build !pro\n\n", "//go:build pro\n\n"
	const holds = "package f\nfunc holds(int) bool { return true }\n"
	dir := usermodule.New(t, map[string]string{
		"programs/free.go": free + head + rules("int", red) + declare,
		"programs/pro.go":  pro + head + rules("int", blue) + declare,
		"rules/main.go":    head + declare,
		"rules/free.go":    free + head + rules("int", red),
		"rules/pro.go":     pro + head + rules("int", blue),
		"constant/main.go": head + declare + rules("gp.List", "r.Node(gp.Int(limit)).Delete()"),
		"constant/free.go": free + "package f\nconst limit = 1",
		"constant/pro.go":  pro + "package f\nconst limit = 2",
		"extra/main.go":    program("f", "Main"),
		"extra/pro.go":     pro + program("f", "Pro"),
		// These have one file that is right for both.
		"function/main.go": head + declare + rules("int", "r.Node().Where(holds).Delete()"),
		"function/free.go": free + holds,
		"function/pro.go":  pro + holds,
		"renamed/main.go":  pro + program("f", "Main"),
	})
	generate(t, gen.Config{Dir: dir, Tags: []string{"pro"}}, "./...")
	usermodule.Write(t, dir, map[string]string{"renamed/main.go": free + program("f", "Main")})
	const otherBuild = `it is for builds with "pro", and this build has other programs`
	want := map[string]string{
		"programs": otherBuild, "rules": otherBuild, "constant": otherBuild,
		"extra": "it would lose the program Pro, since this build leaves out pro.go",
	}
	before := map[string]string{}
	for pkg := range want {
		before[pkg] = read(t, dir, pkg, output)
	}
	files, err := gen.Generate(t.Context(), gen.Config{Dir: dir}, "./...")
	for pkg, reason := range want {
		if err == nil || !strings.Contains(err.Error(), filepath.Join(pkg, output)+": "+reason) || read(t, dir, pkg, output) != before[pkg] {
			t.Errorf("%s: got %v", pkg, err)
		}
	}
	if len(files) != 2 || files[0].Stale || !files[1].Stale {
		t.Errorf("function and renamed give %v", files)
	}
}
