package emit

import (
	"regexp"
	"strings"

	"github.com/gp2go/gp2go/gp/ir"
)

// position matches a key of the JSON, as any quote within a string is escaped.
var position = regexp.MustCompile(`,` + positionField + `|` + positionField + `,`)

const positionField = `"Pos":\{("File":"([^"\\]|\\.)*")?[^{}]*\}`

// portableJSON gives the IR for a raw string, without the positions that would
// tie the file to a machine and to each edit of the source.
func portableJSON(p *ir.Program) string {
	return strings.NewReplacer("`", `\u0060`, "\ufeff", `\ufeff`).Replace(position.ReplaceAllString(ir.Encode(p), ""))
}

// rawLines gives the JSON as Go's raw strings, in short lines. A break that
// cannot fall between two of its values ends one string and starts another.
func rawLines(json string) string {
	const softLimit, hardLimit = 100, 140
	var out strings.Builder
	column, inString, escaped := softLimit/4, false, false
	for _, r := range json {
		if inString && column >= hardLimit {
			out.WriteString("` +\n`")
			column = 0
		}
		out.WriteRune(r)
		column++
		switch {
		case escaped:
			escaped = false
		case r == '\\':
			escaped = true
		case r == '"':
			inString = !inString
		case !inString && column >= softLimit && strings.ContainsRune(",[{}]", r):
			out.WriteByte('\n')
			column = 0
		}
	}
	return "`" + out.String() + "`"
}
