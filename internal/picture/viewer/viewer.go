// Package viewer writes a recorded run as one web page to step through.
//
// Go lays out the graph and draws the rules. The scripts in the folder page
// replay the changes, and show the reasons that the recording has for each miss.
// They know nothing of what a rule means.
package viewer

import (
	"bytes"
	"compress/gzip"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
	"github.com/gp2go/gp2go/internal/picture/draw"
	"github.com/gp2go/gp2go/internal/picture/record"
)

//go:embed page
var assets embed.FS

// scripts are in the order in which they use each other.
var scripts = []string{"dom", "run", "stage", "camera", "explain", "program", "timeline", "main"}

// Write writes the page. An empty title stands for the program's name.
func Write(w io.Writer, r *record.Recording, title string) error {
	program, err := ir.Decode(r.Program)
	if err != nil {
		return fmt.Errorf("reading the traced program: %w", err)
	}
	if title == "" {
		title = program.Name
	}
	packed, err := pack(dataOf(r, program))
	if err != nil {
		return err
	}
	script := "\"use strict\";\n"
	for _, name := range scripts {
		script += asset(name + ".js")
	}
	_, err = strings.NewReplacer(
		"{{title}}", html.EscapeString(draw.Visible(title)),
		"/*{{style}}*/", draw.Style+draw.TypedStyle+asset("page.css"),
		"{{legend}}", draw.Legend(),
		"{{data}}", packed,
		"/*{{script}}*/", script,
	).WriteString(w, asset("page.html"))
	return err
}

func asset(name string) string {
	content, err := assets.ReadFile("page/" + name)
	if err != nil {
		panic(err)
	}
	return string(content)
}

// pack gives d as gzipped JSON in base 64. That is small, and no label can
// break out of it.
func pack(d data) (string, error) {
	var buffer bytes.Buffer
	zipper := gzip.NewWriter(&buffer)
	if err := json.NewEncoder(zipper).Encode(d); err != nil {
		return "", err
	}
	if err := zipper.Close(); err != nil {
		return "", err
	}
	return base64.StdEncoding.EncodeToString(buffer.Bytes()), nil
}

// data is what the scripts read. The long tables are columns of numbers, and
// 64-bit integers are strings, which JavaScript does not round.
type data struct {
	Outcome string   `json:"outcome"`
	Error   string   `json:"error"`
	Notes   []string `json:"notes"`
	Skipped int64    `json:"skipped"`
	Dropped int64    `json:"dropped"`
	Cut     bool     `json:"cut"`

	Program programData        `json:"program"`
	Scene   scene              `json:"scene"`
	Symbols map[ir.Mark]string `json:"symbols"`

	Labels []labelData `json:"labels"`

	IDs     []string        `json:"ids"`
	Sources []record.ItemID `json:"sources"`
	Targets []record.ItemID `json:"targets"`

	Events  []int           `json:"events"` // eight numbers each
	Matches []record.ItemID `json:"matches"`
	Changes []int           `json:"changes"` // an item and its packed state

	Texts    []string                        `json:"texts"`
	Attempts []record.Attempt                `json:"attempts"`
	Surveys  []record.Survey                 `json:"surveys"`
	Settings []record.Setting                `json:"settings"`
	Moved    map[record.ItemID]record.ItemID `json:"moved"`
}

type labelData struct {
	Text  string   `json:"text"`
	Lines []string `json:"lines,omitempty"`
}

func dataOf(r *record.Recording, program *ir.Program) data {
	d := data{
		Outcome: [...]string{record.Succeeded: "succeeded", record.Failed: "failed", record.Stopped: "stopped"}[r.Outcome],
		Error:   draw.Visible(r.Error), Skipped: r.Skipped, Dropped: r.Dropped, Cut: r.Cut,
		Program: programOf(program), Symbols: draw.Symbols, Matches: r.Matches, Attempts: r.Attempts, Surveys: r.Surveys,
		Settings: r.Settings, Moved: r.Moved,
	}
	for _, label := range r.Labels {
		d.Labels = append(d.Labels, labelData{Text: draw.Visible(label), Lines: draw.Wrap(label, 18, 3)})
	}
	for _, text := range r.Texts {
		d.Texts = append(d.Texts, draw.Visible(text))
	}
	for _, item := range r.Items {
		d.IDs = append(d.IDs, strconv.FormatInt(item.ID, 10))
		d.Sources, d.Targets = append(d.Sources, item.Source), append(d.Targets, item.Target)
	}
	for _, e := range r.Events {
		d.Events = append(d.Events, int(e.Kind), int(e.Site), int(e.Rule), e.Candidates, e.Undone, int(e.Matches), int(e.Changes), int(e.Attempt))
	}
	for _, change := range r.Changes {
		d.Changes = append(d.Changes, int(change.Item), packState(change.State))
	}
	plan := planSeating(r, d.Labels)
	d.Scene, d.Notes = plan.scene(), omissions(r, plan)
	return d
}

func packState(s record.State) int {
	if !s.Present {
		return 0
	}
	packed := int(s.Label)<<5 | int(s.Mark)<<2 | 1
	if s.Root {
		packed |= 2
	}
	return packed
}

// omissions tells the reader what the page leaves out.
func omissions(r *record.Recording, plan *seating) []string {
	var notes []string
	note := func(applies bool, format string, args ...any) {
		if applies {
			notes = append(notes, fmt.Sprintf(format, args...))
		}
	}
	recorded := 0
	for _, e := range r.Events {
		if e.Kind == record.Applied {
			recorded++
		}
	}
	note(r.Skipped > 0, "The first %d steps are left out, as asked.", r.Skipped)
	note(r.TooLarge, "The graph is left out once it has more than %d nodes and edges.", record.MaxItems)
	note(r.Cut && !r.TooLarge, "Recording reached its limit after step %d: the remaining %d steps and their failed calls are left out, and the last frame shows the final graph. "+
		"To see more, trace again with --from %[1]d or a higher --limit (in Go, From and Limit in trace.Options).", r.Skipped+int64(recorded), r.Dropped)
	note(plan.hiddenNodes > 0, "The graph has more than %d nodes, so only those that the recorded steps touch first are drawn, with their neighbours: %d nodes are left out of the picture, with their edges. "+
		"The explanations still take in the whole graph.", draw.MaxNodes, plan.hiddenNodes)
	note(plan.hiddenEdges > 0, "%d edges are left out of the picture, which holds %d at a time and %d in all.", plan.hiddenEdges, draw.MaxEdges, maxLanes)
	return notes
}
