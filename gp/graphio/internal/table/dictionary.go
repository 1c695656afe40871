package table

import "strings"

// longestTuple keeps a line of open brackets from taking quadratic time.
const longestTuple = 256

// tupleSize returns the length of the Python tuple that starts text, or 0.
// NetworkX names the nodes of grids and products so.
func tupleSize(text string) int {
	if !strings.HasPrefix(text, "(") {
		return 0
	}
	depth := 0
	for i := range min(len(text), longestTuple) {
		switch text[i] {
		case '(':
			depth++
		case ')':
			if depth--; depth > 0 {
				continue
			}
			if strings.Contains(text[:i], ", ") {
				return i + 1
			}
			return 0
		}
	}
	return 0
}

func isTuple(text string) bool { return text != "" && tupleSize(text) == len(text) }

// isPython reports whether a row is an edge as only NetworkX writes one.
func (r row) isPython() bool {
	return isDictionary(r.cell(2)) || isTuple(r.cell(0)) && isTuple(r.cell(1))
}

// isWholePython is isPython for a row that is not cut off.
func (r row) isWholePython() bool {
	return r.isPython() && (!isDictionary(r.cell(2)) || strings.HasSuffix(r.cell(2), "}"))
}

// isDictionary reports whether text starts like the Python dictionary that
// NetworkX writes after an edge's ends.
func isDictionary(text string) bool {
	return len(text) > 1 && text[0] == '{' && (text[1] == '\'' || text[1] == '"' || text[1] == '}')
}

// eachEntry calls set with the keys and values of a dictionary, and reports
// whether that was complete.
func eachEntry(dictionary string, set func(key, value string)) bool {
	var key string
	var quote byte
	start, depth := 1, 0
	for i := 1; i < len(dictionary); i++ {
		switch c := dictionary[i]; {
		case quote != 0 && c == '\\':
			i++
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '\'' || c == '"':
			quote = c
		case c == '{' || c == '[' || c == '(':
			depth++
		case depth > 0:
			if c == '}' || c == ']' || c == ')' {
				depth--
			}
		case c == ':':
			key, start = pythonValue(dictionary[start:i]), i+1
		case c == ',' || c == '}':
			if key != "" {
				set(key, pythonValue(dictionary[start:i]))
			}
			if key, start = "", i+1; c == '}' {
				return start == len(dictionary)
			}
		}
	}
	return false
}

func pythonValue(text string) string {
	text = strings.TrimSpace(text)
	if call, ok := strings.CutPrefix(text, "np."); ok && strings.HasSuffix(call, ")") {
		_, text, _ = strings.Cut(call[:len(call)-1], "(") // np.float64(1.5)
	}
	switch {
	case text == "None":
		return ""
	case len(text) < 2 || text[0] != '\'' && text[0] != '"':
		return text
	case !strings.Contains(text, `\`):
		return text[1 : len(text)-1]
	}
	return strings.NewReplacer(`\\`, `\`, `\'`, `'`, `\"`, `"`, `\n`, "\n", `\t`, "\t").Replace(text[1 : len(text)-1])
}
