package textenc

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"
)

type encoding uint8

const (
	unseen     encoding = iota
	asciiSoFar          // the first other byte decides between the next two
	plainUTF8
	windows1252
	utf16LE
	utf16BE
	utf32LE
	utf32BE
)

var byteOrderMarks = []struct {
	mark     string
	encoding encoding
}{
	{"\xef\xbb\xbf", plainUTF8},
	{"\xff\xfe\x00\x00", utf32LE},
	{"\x00\x00\xfe\xff", utf32BE},
	{"\xff\xfe", utf16LE},
	{"\xfe\xff", utf16BE},
}

// detect returns the encoding of a file that starts with head, and the length
// of its byte-order marks: tools that add one do not always look for one first.
func detect(head []byte) (encoding, int) {
	for _, bom := range byteOrderMarks {
		length := 0
		for bytes.HasPrefix(head[length:], []byte(bom.mark)) {
			length += len(bom.mark)
		}
		if length > 0 {
			return bom.encoding, length
		}
	}
	// Unmarked UTF-16 shows in the zero half of its ASCII characters.
	head = head[:min(len(head), 512)]
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch often := max(len(head)/8, 1); {
	case zeros[1] > often && zeros[1] > 4*zeros[0]:
		return utf16LE, 0
	case zeros[0] > often && zeros[0] > 4*zeros[1]:
		return utf16BE, 0
	}
	return asciiSoFar, 0
}

// binaryKind names the files that are most often mistaken for text.
func binaryKind(head []byte) string {
	for _, known := range []struct{ magic, kind string }{
		{"PK\x03\x04", "a zip archive or a spreadsheet workbook"},
		{"\xd0\xcf\x11\xe0", "an Excel workbook"},
		{"\x1f\x8b", "gzip data"},
		{"\xfd7zXZ", "xz data"},
		{"\x28\xb5\x2f\xfd", "zstd data"},
		{"%PDF-", "a PDF document"},
		{"\x89PNG", "a PNG picture"},
	} {
		if bytes.HasPrefix(head, []byte(known.magic)) {
			return known.kind
		}
	}
	if len(head) >= 10 && string(head[:3]) == "BZh" && string(head[4:10]) == "1AY&SY" {
		return "bzip2 data"
	}
	return ""
}

// convert converts the whole characters of the block, up to the first fault.
func (r *Reader) convert(atEOF bool) (text []byte, fault string) {
	raw := r.raw[r.used:]
	used := 0
	switch r.encoding {
	case utf16LE:
		r.scratch, used, fault = fromUTF16(r.scratch[:0], raw, binary.LittleEndian)
	case utf16BE:
		r.scratch, used, fault = fromUTF16(r.scratch[:0], raw, binary.BigEndian)
	case utf32LE:
		r.scratch, used, fault = fromUTF32(r.scratch[:0], raw, binary.LittleEndian)
	case utf32BE:
		r.scratch, used, fault = fromUTF32(r.scratch[:0], raw, binary.BigEndian)
	default:
		if !atEOF {
			raw = trimPartialRune(raw)
		}
		r.used += len(raw)
		return r.convertBytes(raw)
	}
	r.used += used
	if fault == "" && atEOF && used < len(raw) {
		fault = "the file ends in the middle of a character"
	}
	return r.scratch, fault
}

func (r *Reader) convertBytes(raw []byte) (text []byte, fault string) {
	ascii := asciiPrefix(raw)
	if ascii == len(raw) {
		return raw, ""
	}
	if r.encoding != windows1252 && utf8.Valid(raw[ascii:]) {
		r.encoding = plainUTF8
		return raw, ""
	}
	// Windows-1252 text spells a UTF-8 sequence only by rare accident, so a
	// block with many of them is damaged or mixed, and either reading is wrong.
	s := survey(raw)
	mixed := s.sequences*8 > s.strays
	switch {
	case r.encoding == windows1252 && mixed:
		return raw[:ascii], "the file mixes Windows-1252 and UTF-8 text; save all of it as UTF-8"
	case r.encoding == plainUTF8 || mixed:
		return raw[:s.firstStray], fmt.Sprintf("byte 0x%02X is not UTF-8, and the file is not Windows-1252 either: it is damaged or in another encoding; save it as UTF-8", raw[s.firstStray])
	}
	r.encoding = windows1252
	r.scratch, fault = fromWindows1252(r.scratch[:0], raw)
	return r.scratch, fault
}

func asciiPrefix(b []byte) int {
	i := 0
	for ; i+16 <= len(b); i += 16 {
		if (binary.LittleEndian.Uint64(b[i:])|binary.LittleEndian.Uint64(b[i+8:]))&0x8080808080808080 != 0 {
			break
		}
	}
	for i < len(b) && b[i] < utf8.RuneSelf {
		i++
	}
	return i
}

func trimPartialRune(b []byte) []byte {
	for i := len(b) - 1; i >= 0 && i > len(b)-utf8.UTFMax; i-- {
		if utf8.RuneStart(b[i]) {
			if !utf8.FullRune(b[i:]) {
				return b[:i]
			}
			break
		}
	}
	return b
}

// A byteSurvey counts the multi-byte UTF-8 sequences in a block, and the bytes
// that belong to none.
type byteSurvey struct{ sequences, strays, firstStray int }

func survey(b []byte) byteSurvey {
	var s byteSurvey
	for i := 0; i < len(b); {
		c, size := utf8.DecodeRune(b[i:])
		if size > 1 {
			s.sequences++
		} else if c == utf8.RuneError {
			if s.strays == 0 {
				s.firstStray = i
			}
			s.strays++
		}
		i += size
	}
	return s
}

// windows1252Upper maps 0x80 to 0x9F, where the code page differs from Latin-1.
var windows1252Upper = [32]rune{
	'€', 0, '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', 0, 'Ž', 0,
	0, '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', 0, 'ž', 'Ÿ',
}

func fromWindows1252(out, raw []byte) (text []byte, fault string) {
	for _, b := range raw {
		c := rune(b)
		if 0x80 <= b && b < 0xA0 {
			if c = windows1252Upper[b-0x80]; c == 0 {
				return out, fmt.Sprintf("byte 0x%02X is neither UTF-8 nor Windows-1252; save the file as UTF-8", b)
			}
		}
		out = utf8.AppendRune(out, c)
	}
	return out, ""
}

func fromUTF16(out, raw []byte, order binary.ByteOrder) (text []byte, used int, fault string) {
	for ; used+2 <= len(raw); used += 2 {
		c := rune(order.Uint16(raw[used:]))
		if utf16.IsSurrogate(c) {
			if used+4 > len(raw) {
				break
			}
			used += 2
			if c = utf16.DecodeRune(c, rune(order.Uint16(raw[used:]))); c == utf8.RuneError {
				return out, used, "half of a UTF-16 surrogate pair: the file is damaged"
			}
		}
		out = utf8.AppendRune(out, c)
	}
	return out, used, ""
}

func fromUTF32(out, raw []byte, order binary.ByteOrder) (text []byte, used int, fault string) {
	for ; used+4 <= len(raw); used += 4 {
		c := rune(order.Uint32(raw[used:]))
		if !utf8.ValidRune(c) {
			return out, used, "not a UTF-32 character: the file is damaged"
		}
		out = utf8.AppendRune(out, c)
	}
	return out, used, ""
}
