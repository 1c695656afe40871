package viewer

import (
	"bytes"
	"context"
	"flag"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/gp2go/gp2go/internal/picture/record"
)

var keep = flag.String("keep", "", "leave the pages that the browser test opens in this `folder`")

// startBrowser gives a headless tab, or skips the test.
func startBrowser(t *testing.T) context.Context {
	path := ""
	for _, name := range []string{os.Getenv("GP2GO_BROWSER"), "chromium", "chromium-browser", "google-chrome", "chrome"} {
		if found, err := exec.LookPath(name); err == nil && path == "" {
			path = found
		}
	}
	if path == "" {
		t.Skip("the trace page is not tested: no Chromium on the PATH or in GP2GO_BROWSER")
	}
	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]), chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true), chromedp.WSURLReadTimeout(2*time.Minute))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, stop := context.WithTimeout(context.Background(), 5*time.Minute)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	if err := chromedp.Do(ctx, chromedp.EmulateViewport(1280, 800)); err != nil {
		t.Fatal(err)
	}
	return ctx
}

// tab is an open page.
type tab struct {
	*testing.T
	ctx context.Context
}

func open(t *testing.T, browser context.Context, r *record.Recording, title string) tab {
	var page bytes.Buffer
	if err := Write(&page, r, title); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "run.html")
	if *keep != "" {
		path = filepath.Join(must(filepath.Abs(*keep)), url.PathEscape(strings.ReplaceAll(title, " ", "-"))+".html")
	}
	if err := os.WriteFile(path, page.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	p := tab{t, browser}
	p.do(chromedp.Navigate((&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()))
	eval[bool](p, `ready.then((d) => { window.debug = d; window.faults = []; onerror = (message) => faults.push(message); return true; })`)
	t.Cleanup(func() {
		if faults := eval[[]string](p, `[...faults, ...performance.getEntriesByType("resource").map((entry) => "fetched " + entry.name)]`); len(faults) > 0 {
			t.Errorf("the page misbehaved: %q", faults)
		}
	})
	return p
}

func (p tab) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, actions...); err != nil {
		p.Fatal(err)
	}
}

func eval[T any](p tab, script string) T {
	p.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	if err != nil {
		p.Fatalf("%.200s: %v", script, err)
	}
	return value
}

func (p tab) press(keys string) { p.Helper(); p.do(chromedp.KeyEvent(keys)) }

// middle gives the point of the window at the middle of an element.
func (p tab) middle(selector string) (x, y float64) {
	p.Helper()
	at := eval[[2]float64](p, "(() => { const e = document.querySelector(`"+selector+"`); if (e.closest('#lists')) e.scrollIntoView({block: 'center'});"+
		"const r = e.getBoundingClientRect(); return [r.x + r.width / 2, r.y + r.height / 2]; })()")
	return at[0], at[1]
}

func (p tab) click(selector string) { p.Helper(); p.do(chromedp.MouseClickXY(p.middle(selector))) }

func (p tab) texts(selector string) []string {
	p.Helper()
	return eval[[]string](p, "[...document.querySelectorAll(`"+selector+"`)].map((e) => e.textContent)")
}

// want checks the text of all that a selector finds, joined by bars.
func (p tab) want(selector, want string) {
	p.Helper()
	if got := strings.Join(p.texts(selector), "|"); got != want {
		p.Errorf("%s:\n got %s\nwant %s", selector, got, want)
	}
}

func (p tab) wantIn(selector, part string) {
	p.Helper()
	if got := strings.Join(p.texts(selector), "|"); !strings.Contains(got, part) {
		p.Errorf("%s: %q is not in %q", selector, part, got)
	}
}

// wantGraph compares the picture with the driver's description of a graph. Marks
// and roots are read from what is drawn, not from the tooltips.
func (p tab) wantGraph(want string) {
	p.Helper()
	lines := eval[[]string](p, `[...document.querySelectorAll("#graph :is(.node, .edge):not(.ghost)")].map((e) =>
		e.firstChild.textContent.split(": ")[0] + ": " + ([...e.querySelectorAll(".label")].map((l) => l.textContent).join("") || "empty") +
		", " + e.classList[1] + (e.querySelector(".ring") ? ", root" : ""))`)
	slices.Sort(lines)
	if got := strings.Join(lines, "\n"); got != want {
		p.Fatalf("at %q the page shows\n%.2000s\nwant\n%.2000s", p.texts("#headline"), got, want)
	}
}
