package released_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/gp2go/gp2go/internal/command/cli"
	"github.com/gp2go/gp2go/internal/testkit/usermodule"
)

// gp2go runs the command, and gives its status and all that it prints.
func gp2go(t *testing.T, args ...string) (int, string) {
	t.Helper()
	output, err := os.Create(filepath.Join(t.TempDir(), "output"))
	must(t, err)
	stdout, stderr := os.Stdout, os.Stderr
	os.Stdout, os.Stderr = output, output
	status := cli.Main(args)
	os.Stdout, os.Stderr = stdout, stderr
	must(t, output.Close())
	return int(status), read(t, output.Name())
}

func inFolderOfPrograms(t *testing.T) {
	const grow = "\ngrow() [ | ] => [ (1, empty) | ] interface = {}"
	dir := t.TempDir()
	usermodule.Write(t, dir, map[string]string{
		"grow.gp2": "Main = grow" + grow, "fail.gp2": "Main = fail", "endless.gp2": "Main = grow!" + grow, "bad.gp2": "Main =",
		"empty.host": "[ | ]", "bad.host": "[",
	})
	t.Chdir(dir)
}

// flagLine matches a flag in a help text, with the name of its value if it takes one.
var flagLine = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--?[a-z-]+)( \S)?`)

// Each entry of flags.txt is a command and a flag, with = if that takes a value.
// EXE is a built executable.
func TestFlags(t *testing.T) {
	released := entries(t, "flags.txt")
	inFolderOfPrograms(t)
	today, asked := map[string]bool{}, map[string]bool{}
	for _, entry := range released {
		if command, _, _ := strings.Cut(entry, " "); !asked[command] {
			asked[command] = true
			for _, m := range flagLine.FindAllStringSubmatch(help(t, command), -1) {
				value := strings.Repeat("=", min(1, len(m[3])))
				today[command+" "+m[1]+value], today[command+" "+m[2]+value] = true, true
			}
		}
		if !today[entry] {
			t.Errorf("%s is gone", entry)
		}
	}
}

func help(t *testing.T, command string) string {
	args := []string{command, "--help"}
	switch command {
	case "gp2go":
		args = args[1:]
	case "EXE":
		if status, said := gp2go(t, "build", "grow.gp2", "-o", "grow.exe"); status != 0 {
			t.Fatal(said)
		}
		text, err := exec.CommandContext(t.Context(), "./grow.exe", "--help").CombinedOutput()
		must(t, err)
		return string(text)
	}
	_, text := gp2go(t, args...)
	return text
}

func TestExitStatuses(t *testing.T) {
	inFolderOfPrograms(t)
	for line, want := range map[string]int{
		"run grow.gp2 empty.host --interpret":                  0,
		"run --interpret fail.gp2 empty.host":                  1,
		"run bad.gp2 empty.host --interpret":                   2,
		"run grow.gp2 bad.host --interpret":                    2,
		"run endless.gp2 empty.host --interpret --max-steps 9": 3,
		"check endless.gp2":                                    0,
		"check bad.gp2":                                        2,
		"convert empty.host empty.dot":                         0,
		"convert empty.host":                                   2,
	} {
		if got, said := gp2go(t, strings.Fields(line)...); got != want {
			t.Errorf("gp2go %s: status %d, want %d\n%s", line, got, want, said)
		}
	}
}
