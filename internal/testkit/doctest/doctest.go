// Package doctest checks that the Go code in the manual is compiled code, and
// that its links lead somewhere.
//
// Each go block follows a line "<!-- from: path/in/repo.go -->", and is an
// excerpt of that file, apart from indentation and alignment.
package doctest

import (
	"fmt"
	"io/fs"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"
)

var (
	fromComment = regexp.MustCompile(`^<!-- from: (\S+) -->$`)
	link        = regexp.MustCompile(`\]\(([^)\s]+)[^)]*\)|(?:src|href)="([^"]+)"`)
	codeSpan    = regexp.MustCompile("`[^`]*`")
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
)

// Check lists the faults of one Markdown page of a repository, each as
// "path:line: message".
func Check(repo fs.FS, name string) ([]string, error) {
	doc, err := readPage(repo, name)
	if err != nil {
		return nil, err
	}
	var faults []string
	report := func(line int, fault error) {
		if fault != nil {
			faults = append(faults, fmt.Sprintf("%s:%d: %v", name, line, fault))
		}
	}
	for _, block := range doc.goBlocks {
		report(block.line, checkExcerpt(repo, block))
	}
	for _, l := range doc.links {
		report(l.line, checkLink(repo, name, l.target))
	}
	return faults, nil
}

type page struct {
	goBlocks []goBlock
	links    []pageLink
	anchors  []string
}

type goBlock struct {
	line       int
	from, code string
}

type pageLink struct {
	line   int
	target string
}

func readPage(repo fs.FS, name string) (*page, error) {
	text, err := fs.ReadFile(repo, name)
	if err != nil {
		return nil, err
	}
	doc, lines := &page{}, strings.Split(string(text), "\n")
	for i := 0; i < len(lines); i++ {
		line := strings.TrimSpace(lines[i])
		if language, fenced := strings.CutPrefix(line, "```"); fenced {
			length := slices.IndexFunc(lines[i+1:], func(l string) bool { return strings.TrimSpace(l) == "```" })
			if length < 0 {
				return nil, fmt.Errorf("%s:%d: the code block is not closed", name, i+1)
			}
			if language == "go" {
				block := goBlock{line: i + 1, code: strings.Join(lines[i+1:i+1+length], "\n")}
				if from := fromComment.FindStringSubmatch(strings.TrimSpace(lines[max(i-1, 0)])); from != nil {
					block.from = from[1]
				}
				doc.goBlocks = append(doc.goBlocks, block)
			}
			i += length + 1
			continue
		}
		if strings.HasPrefix(line, "#") {
			doc.anchors = append(doc.anchors, anchor(line))
		}
		for _, found := range link.FindAllStringSubmatch(codeSpan.ReplaceAllString(line, ""), -1) {
			doc.links = append(doc.links, pageLink{i + 1, found[1] + found[2]})
		}
	}
	return doc, nil
}

// anchor gives the fragment that GitHub makes of a heading.
func anchor(heading string) string {
	words := strings.TrimSpace(notInAnchor.ReplaceAllString(heading, ""))
	return strings.ReplaceAll(strings.ToLower(words), " ", "-")
}

func checkExcerpt(repo fs.FS, block goBlock) error {
	if block.from == "" {
		return fmt.Errorf("a go block needs %q on the line before it", "<!-- from: path/in/repo.go -->")
	}
	if path.Ext(block.from) != ".go" || slices.Contains(strings.Split(block.from, "/"), "testdata") {
		return fmt.Errorf("%s is not compiled with the module", block.from)
	}
	source, err := fs.ReadFile(repo, block.from)
	if err != nil {
		return err
	}
	if !strings.Contains(squeeze(string(source)), squeeze(block.code)) {
		return fmt.Errorf("the go block is not an excerpt of %s", block.from)
	}
	return nil
}

// squeeze drops indentation and alignment, and puts a break round every line.
func squeeze(code string) string {
	var out strings.Builder
	for line := range strings.Lines(code) {
		out.WriteString("\n" + strings.Join(strings.Fields(line), " "))
	}
	return out.String() + "\n"
}

func checkLink(repo fs.FS, from, target string) error {
	address, err := url.Parse(target)
	if err != nil || address.IsAbs() {
		return err
	}
	name := from
	if address.Path != "" {
		name = path.Join(path.Dir(from), address.Path)
	}
	if _, err := fs.Stat(repo, name); err != nil {
		return fmt.Errorf("the link %s leads nowhere", target)
	}
	if address.Fragment == "" || path.Ext(name) != ".md" {
		return nil
	}
	doc, err := readPage(repo, name)
	if err == nil && !slices.Contains(doc.anchors, address.Fragment) {
		return fmt.Errorf("%s has no heading for #%s", name, address.Fragment)
	}
	return err
}
