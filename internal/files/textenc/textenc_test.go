package textenc

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	textencoding "golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestEncodingsAndLineEnds(t *testing.T) {
	encodings := map[string]textencoding.Encoding{
		"UTF-8":             unicode.UTF8,
		"UTF-8 marked":      unicode.UTF8BOM,
		"UTF-16LE":          unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":          unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-16LE marked":   unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE marked":   unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-32LE marked":   utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE marked":   utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		"Windows code page": charmap.Windows1252,
	}
	for name, enc := range encodings {
		line := "Zoë €5 𝔾\n"
		if enc == charmap.Windows1252 {
			line = "Zoë €5 œ\n"
		}
		// The padding puts every byte of the line on a block boundary in turn.
		for padding := range 16 {
			want := strings.Repeat("x", padding) + strings.Repeat(line, blockSize/8)
			for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
				saved, err := enc.NewEncoder().String(strings.ReplaceAll(want, "\n", lineEnd))
				if err != nil {
					t.Fatal(err)
				}
				got, err := io.ReadAll(NewReader(iotest.HalfReader(strings.NewReader(saved))))
				if err != nil || string(got) != want {
					t.Fatalf("%s, %q, padding %d: wrong text, error %v", name, lineEnd, padding, err)
				}
			}
		}
	}
}

func TestWindows1252Table(t *testing.T) {
	for b := 0x80; b <= 0xFF; b++ {
		want := charmap.Windows1252.DecodeByte(byte(b))
		got, err := Decode([]byte{'a', byte(b)})
		if undefined := want == utf8.RuneError; undefined != (err != nil) || !undefined && string(got) != "a"+string(want) {
			t.Errorf("byte %#x: got %q, %v; want %q", b, got, err, want)
		}
	}
}

func TestGuessedLine(t *testing.T) {
	for src, want := range map[string]int{"a\r\nb\r\nZo\xeb\r\n": 3, "a\nZoë\n": 0} {
		r := NewReader(strings.NewReader(src))
		if _, err := io.ReadAll(r); err != nil || r.GuessedLine() != want {
			t.Errorf("%q: line %d, error %v; want line %d", src, r.GuessedLine(), err, want)
		}
	}
}

func TestFaults(t *testing.T) {
	gap := strings.Repeat("x", blockSize) + "\n"
	for _, c := range []struct {
		src  string
		line int
		want string
	}{
		{"Zoë\nZo\xeb\n", 2, "0xEB is not UTF-8"},
		{"Zoë\n" + gap + "Zo\xeb\n", 3, "0xEB is not UTF-8"},
		{"Zo\xeb\n" + gap + "Zoë\n", 3, "mixes"},
		{"\xef\xbb\xbfa\nZo\xeb\n", 2, "not UTF-8"},
		{"a\n\x81", 2, "neither"},
		{"some text\r\nmore\x00", 2, "NUL"},
		{"\xff\xfea\x00\n\x00b", 2, "middle of a character"},
		{"\xff\xfe\x00\xd8a\x00", 1, "surrogate"},
		{"PK\x03\x04...", 1, "workbook"},
	} {
		_, err := Decode([]byte(c.src))
		var fault *Error
		if !errors.As(err, &fault) || fault.Line != c.line || !strings.Contains(fault.Message, c.want) {
			t.Errorf("%.20q: got %v, want line %d and %q", c.src, err, c.line, c.want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\nb", "\xff\xfea\x00", "Zo\xeb", "\xef\xbb\xbf€"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, src []byte) {
		original := bytes.Clone(src)
		text, _ := Decode(src)
		if !utf8.Valid(text) || bytes.ContainsAny(text, "\r\x00") || !bytes.Equal(src, original) {
			t.Fatalf("%q gave %q", original, text)
		}
	})
}
