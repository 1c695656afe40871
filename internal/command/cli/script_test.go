package cli_test

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/gp2go/gp2go/internal/command/cli"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"gp2go": func() { os.Exit(int(cli.Main(os.Args[1:]))) },
	})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, scriptParams(t, "script"))
}

// scriptParams gives scripts the checkout as $REPO and its programs as
// $PROGRAMS. They have no network, and share Go's caches and one of ours.
func scriptParams(t *testing.T, folder string) testscript.Params {
	repo, err := filepath.Abs("../../..")
	if err != nil {
		t.Fatal(err)
	}
	cache, goCache, modCache := sharedCache(t), goEnv(t, "GOCACHE"), goEnv(t, "GOMODCACHE")
	return testscript.Params{
		Dir:                 filepath.Join("testdata", folder),
		RequireExplicitExec: true,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status":     wantStatus,
			"module":     makeModule,
			"only-gp2go": hideToolchain,
		},
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars,
				"REPO="+repo, "PROGRAMS="+filepath.Join(repo, "testdata", "programs"),
				"GP2GO_CACHE="+cache, "GOCACHE="+goCache, "GOMODCACHE="+modCache,
				"GOPROXY=off", "GOTOOLCHAIN=local", "GOFLAGS=-buildvcs=false")
			return nil
		},
	}
}

func goEnv(t *testing.T, name string) string {
	value, err := exec.Command("go", "env", name).Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(value))
}

// wantStatus is "status N COMMAND...": like exec, for an exact exit status.
func wantStatus(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N COMMAND...")
	}
	got, err := 0, ts.Exec(args[1], args[2:]...)
	if ended, ok := errors.AsType[*exec.ExitError](err); ok {
		got, err = ended.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
	if strings.Contains(ts.ReadFile("stderr"), "goroutine ") {
		ts.Fatalf("a stack trace reached the user")
	}
}

// makeModule is "module": it makes the current folder the module
// example.com/app, in a workspace with the checkout.
func makeModule(ts *testscript.TestScript, _ bool, _ []string) {
	ts.Check(ts.Exec("go", "mod", "init", "example.com/app"))
	ts.Check(ts.Exec("go", "work", "init", ".", ts.Getenv("REPO")))
}

// hideToolchain is "only-gp2go": it leaves nothing else on the PATH.
func hideToolchain(ts *testscript.TestScript, _ bool, _ []string) {
	command, err := exec.LookPath("gp2go")
	ts.Check(err)
	ts.Setenv("PATH", filepath.Dir(command))
}

// sharedCache lets all tests compile the run-time once. It lies beside the
// command under test, and is removed with it.
func sharedCache(t *testing.T) string {
	command, err := exec.LookPath("gp2go")
	must(t, err)
	return filepath.Join(filepath.Dir(command), "cache")
}
