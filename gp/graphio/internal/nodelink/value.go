package nodelink

import (
	"bytes"
	"encoding/json"
	"iter"
	"slices"
)

// The functions here take apart values that the decoder has checked. Decoding
// each into a map would check it twice more, and allocate for every member.

// items yields the elements of an array, or the keys and values of an object in turn.
func items(value json.RawMessage) iter.Seq[json.RawMessage] {
	return func(yield func(json.RawMessage) bool) {
		start, depth := 1, 0
		for i := 1; i < len(value); i++ {
			switch c := value[i]; {
			case c == '"':
				for i++; value[i] != '"'; i++ {
					if value[i] == '\\' {
						i++
					}
				}
			case c == '[' || c == '{':
				depth++
			case depth > 0:
				if c == ']' || c == '}' {
					depth--
				}
			case c == ',' || c == ':' || c == ']' || c == '}':
				if item := bytes.TrimSpace(value[start:i]); len(item) > 0 && !yield(item) {
					return
				}
				start = i + 1
			}
		}
	}
}

// text returns a string's content, nothing for null, and other values as JSON.
func text(value json.RawMessage) []byte {
	switch {
	case len(value) == 0 || value[0] == 'n':
		return nil
	case value[0] == '"' && bytes.IndexByte(value, '\\') < 0:
		return value[1 : len(value)-1]
	case value[0] == '"':
		var s string
		_ = json.Unmarshal(value, &s)
		return []byte(s)
	case value[0] == '[' || value[0] == '{':
		var compact bytes.Buffer
		_ = json.Compact(&compact, value)
		return compact.Bytes()
	}
	return value
}

type member struct {
	key   []byte
	value json.RawMessage
}

// An object holds members in the order of the file. Of those with one key, the last counts.
type object []member

// add appends the members of a JSON object.
func (o *object) add(value json.RawMessage) {
	var key json.RawMessage
	for item := range items(value) {
		if key == nil {
			key = item
		} else {
			*o, key = append(*o, member{text(key), item}), nil
		}
	}
}

func (o *object) get(key string) json.RawMessage {
	for _, m := range slices.Backward(*o) {
		if string(m.key) == key {
			return m.value
		}
	}
	return nil
}

// find returns the first of the keys that the object has. Failing that, it
// looks for them in any case.
func (o *object) find(keys ...string) (key string, found bool) {
	for _, key := range keys {
		if o.get(key) != nil {
			return key, true
		}
	}
	for _, key := range keys {
		for _, m := range *o {
			if bytes.EqualFold(m.key, []byte(key)) {
				return string(m.key), true
			}
		}
	}
	return "", false
}

// take removes the member that find finds, and returns its value.
func (o *object) take(keys ...string) json.RawMessage {
	key, found := o.find(keys...)
	if !found {
		return nil
	}
	value := o.get(key)
	*o = slices.DeleteFunc(*o, func(m member) bool { return string(m.key) == key })
	return value
}
