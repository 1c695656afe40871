package typed

import (
	"bytes"
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"

	"github.com/gp2go/gp2go/gp"
	"github.com/gp2go/gp2go/gp/graphio/internal/draft"
)

// A Type is what an attribute holds.
type Type uint8

// The types.
const (
	Text Type = iota
	Boolean
	Int32
	Int64
	Float32
	Float64
	// JSON is for what no format has a type of its own for, such as a slice.
	JSON
)

func (t Type) isNumber() bool { return Int32 <= t && t <= Float64 }

// A codec turns the values of one Go type into text, and back.
type codec struct {
	Type
	format func(v reflect.Value) (string, error)
	parse  func(text string, into reflect.Value) error
	// emptyIsZero is set if the zero value stands for the empty text, which readers take for no value.
	emptyIsZero bool
}

func has[Interface any](t reflect.Type) bool {
	return reflect.PointerTo(t).Implements(reflect.TypeFor[Interface]())
}

func hasText(t reflect.Type) bool {
	return has[encoding.TextMarshaler](t) || has[encoding.TextUnmarshaler](t)
}

// codecOf returns the codec of a type that is no pointer. Its values must be addressable.
func codecOf(t reflect.Type) (codec, error) {
	c, err := plainCodec(t)
	if !hasText(t) || t == reflect.TypeFor[gp.List]() {
		return c, err
	}
	if err != nil {
		c = codec{format: func(reflect.Value) (string, error) { return "", err }, parse: func(string, reflect.Value) error { return err }}
	}
	c.Type, c.emptyIsZero = Text, false
	if has[encoding.TextMarshaler](t) {
		c.format = func(v reflect.Value) (string, error) {
			marshaler, _ := reflect.TypeAssert[encoding.TextMarshaler](v.Addr())
			text, err := marshaler.MarshalText()
			return string(text), err
		}
	}
	if has[encoding.TextUnmarshaler](t) {
		c.parse = func(text string, into reflect.Value) error {
			unmarshaler, _ := reflect.TypeAssert[encoding.TextUnmarshaler](into.Addr())
			return unmarshaler.UnmarshalText([]byte(text))
		}
	}
	return c, nil
}

func plainCodec(t reflect.Type) (codec, error) {
	switch zero := reflect.Zero(t); {
	case t == reflect.TypeFor[gp.List]():
		return codec{Text, formatList, parseList, true}, nil
	case has[json.Marshaler](t) || has[json.Unmarshaler](t):
	case t.Kind() == reflect.String:
		return codec{Text, formatString, parseString, true}, nil
	case t.Kind() == reflect.Bool:
		return codec{Type: Boolean, format: formatBool, parse: parseBool}, nil
	case zero.CanInt() && t.Bits() <= 32 && t.Kind() != reflect.Int, zero.CanUint() && t.Bits() < 32:
		return codec{Type: Int32, format: formatInteger, parse: parseInteger}, nil
	case zero.CanInt() || zero.CanUint():
		return codec{Type: Int64, format: formatInteger, parse: parseInteger}, nil
	case t.Kind() == reflect.Float32:
		return codec{Type: Float32, format: formatFloat, parse: parseFloat}, nil
	case t.Kind() == reflect.Float64:
		return codec{Type: Float64, format: formatFloat, parse: parseFloat}, nil
	case zero.CanComplex() || t.Kind() == reflect.Func || t.Kind() == reflect.Chan || t.Kind() == reflect.UnsafePointer:
		return codec{}, fmt.Errorf("no attribute can hold a %s", t)
	}
	return codec{Type: JSON, format: formatJSON, parse: parseJSON}, nil
}

func formatString(v reflect.Value) (string, error) { return v.String(), nil }

func parseString(text string, into reflect.Value) error {
	into.SetString(strings.Clone(text)) // or it would keep its whole line in memory
	return nil
}

func formatBool(v reflect.Value) (string, error) { return strconv.FormatBool(v.Bool()), nil }

func parseBool(text string, into reflect.Value) error {
	value, err := strconv.ParseBool(strings.ToLower(text))
	if err != nil {
		return errors.New("expected true or false")
	}
	into.SetBool(value)
	return nil
}

func formatInteger(v reflect.Value) (string, error) {
	if v.CanInt() {
		return strconv.FormatInt(v.Int(), 10), nil
	}
	return strconv.FormatUint(v.Uint(), 10), nil
}

func parseInteger(text string, into reflect.Value) error {
	text, bits := draft.Respell(text), into.Type().Bits()
	if into.CanInt() {
		n, err := strconv.ParseInt(text, 10, bits)
		if err != nil {
			least := int64(-1) << (bits - 1)
			return fmt.Errorf("expected an integer from %d to %d", least, ^least)
		}
		into.SetInt(n)
		return nil
	}
	n, err := strconv.ParseUint(text, 10, bits)
	if err != nil {
		return fmt.Errorf("expected an integer from 0 to %d", uint64(math.MaxUint64)>>(64-bits))
	}
	into.SetUint(n)
	return nil
}

func formatFloat(v reflect.Value) (string, error) {
	notation := byte('f')
	switch size := math.Abs(v.Float()); {
	case math.IsInf(v.Float(), 1):
		return "Infinity", nil // as Java, JavaScript and Python all read it
	case math.IsInf(v.Float(), -1):
		return "-Infinity", nil
	case size != 0 && size < 1e-6 || size >= 1e21:
		notation = 'e'
	}
	return strconv.FormatFloat(v.Float(), notation, -1, v.Type().Bits()), nil
}

func parseFloat(text string, into reflect.Value) error {
	x, err := strconv.ParseFloat(text, into.Type().Bits())
	if err != nil {
		return fmt.Errorf("expected a number that fits a %s", into.Kind())
	}
	into.SetFloat(x)
	return nil
}

// formatJSON leaves a string its quotes only if it could pass for other JSON without them.
func formatJSON(v reflect.Value) (string, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(v.Addr().Interface()); err != nil {
		return "", err
	}
	var bare string
	if out.Bytes()[0] == '"' && json.Unmarshal(out.Bytes(), &bare) == nil && !json.Valid([]byte(bare)) {
		return bare, nil
	}
	return strings.TrimSuffix(out.String(), "\n"), nil
}

func parseJSON(text string, into reflect.Value) error {
	var err error
	if json.Valid([]byte(text)) {
		if err = json.Unmarshal([]byte(text), into.Addr().Interface()); err == nil {
			return nil
		}
		into.SetZero()
	}
	quoted, _ := json.Marshal(text)
	if asString := json.Unmarshal(quoted, into.Addr().Interface()); asString == nil || err == nil {
		return asString
	}
	return err
}

func formatList(v reflect.Value) (string, error) {
	list, _ := reflect.TypeAssert[gp.List](v)
	if list.Len() == 0 {
		return "", nil
	}
	text, isText := list.At(0).Text()
	if !isText {
		text = list.At(0).String()
	}
	if list.Len() > 1 || text == "" || text[0] == '[' || draft.NameAtom(text) != list.At(0) {
		return draft.FormatExact(list), nil
	}
	return text, nil
}

func parseList(text string, into reflect.Value) error {
	var list gp.List
	if text != "" && (text[0] != '[' || json.Unmarshal([]byte(text), &list) != nil) {
		list = gp.ListOf(draft.NameAtom(strings.Clone(text)))
	}
	into.Set(reflect.ValueOf(list))
	return nil
}
