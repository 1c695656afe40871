package progress

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestShowsOnlyLongWork(t *testing.T) {
	const line = "reading g: 25%, 1 s"
	for duration, want := range map[time.Duration]string{
		patience / 2:          "",
		patience + interval/2: "\r" + line + "\r" + strings.Repeat(" ", len(line)) + "\r",
	} {
		synctest.Test(t, func(t *testing.T) {
			var screen strings.Builder
			meter := start(&screen, "reading g")
			if _, err := io.Copy(io.Discard, meter.Reader(strings.NewReader("ab"), 8)); err != nil {
				t.Fatal(err)
			}
			time.Sleep(duration)
			meter.Stop()
			meter.Stop()
			if screen.String() != want {
				t.Errorf("after %v: %q, want %q", duration, screen.String(), want)
			}
		})
	}
}

func TestSilentWhenRedirected(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "log"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	meter := Start(file, "reading g")
	defer meter.Stop()
	if meter != nil {
		t.Error("a meter draws into a file")
	}
}
