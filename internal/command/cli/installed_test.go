package cli_test

import (
	"bytes"
	"flag"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/mod/module"
	"golang.org/x/mod/zip"
)

var installed = flag.Bool("installed", false, "install gp2go outside the checkout and use it there, which takes minutes")

var release = module.Version{Path: "github.com/gp2go/gp2go", Version: "v0.1.0"}

// TestInstalled fetches this tree as users would. Everything comes from local
// files: the tree from a release made here, and its dependencies from the
// machine's module cache.
func TestInstalled(t *testing.T) {
	if !*installed {
		t.Skip("slow; -installed runs it")
	}
	repo := tagRelease(t)
	proxy := publishZip(t, repo)
	// Tidying brings the modules that the user's own tidy will ask for.
	t.Setenv("GOWORK", "off")
	mustRun(t, repo, "go", "mod", "tidy")
	dependencies := fileURL(filepath.Join(goEnv(t, "GOMODCACHE"), "cache", "download"))

	for name, source := range map[string][]string{
		"module zip": {"GOPROXY=" + fileURL(proxy) + "," + dependencies},
		"git URL": {
			"GOPROXY=" + dependencies, "GOPRIVATE=" + release.Path, "GIT_CONFIG_COUNT=1",
			"GIT_CONFIG_KEY_0=url." + fileURL(repo) + ".insteadOf", "GIT_CONFIG_VALUE_0=https://" + release.Path,
		},
	} {
		t.Run(name, func(t *testing.T) {
			params := scriptParams(t, "installed")
			setup := params.Setup
			params.Setup = func(env *testscript.Env) error {
				err := setup(env)
				env.Vars = append(env.Vars, "GOSUMDB=off", "GIT_ALLOW_PROTOCOL=file", "GOFLAGS=-modcacherw",
					"GOMODCACHE="+filepath.Join(env.WorkDir, "modules"), "GOBIN="+filepath.Join(env.WorkDir, "bin"))
				env.Vars = append(env.Vars, source...)
				return err
			}
			testscript.Run(t, params)
		})
	}
}

// tagRelease commits the work tree to a new repository, and gives its folder.
func tagRelease(t *testing.T) string {
	const checkout = "../../.."
	repo := t.TempDir()
	files := mustRun(t, checkout, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
	for name := range strings.SplitSeq(strings.TrimSuffix(files, "\x00"), "\x00") {
		if data, err := os.ReadFile(filepath.Join(checkout, name)); !os.IsNotExist(err) {
			must(t, err)
			writeFile(t, filepath.Join(repo, name), data)
		}
	}
	mustRun(t, repo, "git", "init", "-q")
	mustRun(t, repo, "git", "add", ".")
	mustRun(t, repo, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Release")
	mustRun(t, repo, "git", "tag", release.Version)
	return repo
}

// publishZip gives a folder that serves the release as a module proxy does.
func publishZip(t *testing.T, repo string) string {
	var archive bytes.Buffer
	must(t, zip.CreateFromDir(&archive, release, repo))
	goMod, err := os.ReadFile(filepath.Join(repo, "go.mod"))
	must(t, err)
	proxy := t.TempDir()
	for name, data := range map[string][]byte{
		"list":                    []byte(release.Version + "\n"),
		release.Version + ".info": []byte(`{"Version": "` + release.Version + `"}`),
		release.Version + ".mod":  goMod,
		release.Version + ".zip":  archive.Bytes(),
	} {
		writeFile(t, filepath.Join(proxy, release.Path, "@v", name), data)
	}
	return proxy
}

func fileURL(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

func mustRun(t *testing.T, dir, name string, args ...string) string {
	t.Helper()
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Stderr = dir, t.Output()
	output, err := cmd.Output()
	must(t, err)
	return string(output)
}

func writeFile(t *testing.T, path string, data []byte) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.WriteFile(path, data, 0o666))
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
