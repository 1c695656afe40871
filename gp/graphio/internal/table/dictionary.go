package table

import "strings"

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
