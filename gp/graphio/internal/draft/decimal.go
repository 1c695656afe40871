package draft

import (
	"math/big"
	"strconv"
	"strings"
)

// Integer returns the value of text if that is how the value itself would be
// written, so that 007 and +7 stay names distinct from 7.
func Integer(text string) (int64, bool) {
	digits := strings.TrimPrefix(text, "-")
	if !allDigits(digits) || len(digits) > 19 || digits[0] == '0' && len(text) > 1 {
		return 0, false
	}
	n, err := strconv.ParseInt(text, 10, 64)
	return n, err == nil
}

// IsNumber reports whether text is a number in any notation that tables use.
func IsNumber(text string) bool {
	if allDigits(text) {
		return true
	}
	text = tidyNumber(text)
	_, point := parseDecimal(withPoint(text, '.'))
	_, comma := parseDecimal(withPoint(text, ','))
	return point || comma
}

// IsZero reports whether a number is zero.
func IsZero(number string) bool {
	rest := strings.TrimLeft(number, "+-0.,")
	return rest == "" || strings.ContainsAny(rest[:1], "eEdD")
}

// IsFraction reports whether text is a number that a weight keeps as it is.
func IsFraction(text string) bool {
	value, ok := parseDecimal(text)
	return ok && value.exponent < 0 && !strings.ContainsAny(text, "eEdD+")
}

func allDigits(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return text != ""
}

// A decimal is the exact number digits × 10^exponent. Its digits have no zero
// at either end, so it is whole if and only if exponent >= 0.
type decimal struct {
	negative bool
	digits   string
	exponent int
}

func parseDecimal(text string) (decimal, bool) {
	var d decimal
	if text != "" && (text[0] == '-' || text[0] == '+') {
		d.negative, text = text[0] == '-', text[1:]
	}
	// Fortran, and so Matrix Market, writes 1.5D+3.
	if i := strings.IndexAny(text, "eEdD"); i >= 0 {
		exponent, err := strconv.ParseInt(text[i+1:], 10, 16)
		fortran := text[i] == 'd' || text[i] == 'D'
		if err != nil || fortran && !strings.Contains(text, ".") {
			return d, false
		}
		d.exponent, text = int(exponent), text[:i]
	}
	whole, fraction, _ := strings.Cut(text, ".")
	digits := whole + fraction
	if !allDigits(digits) {
		return d, false
	}
	trimmed := strings.TrimRight(digits, "0")
	d.exponent += len(digits) - len(trimmed) - len(fraction)
	if d.digits = strings.TrimLeft(trimmed, "0"); d.digits == "" {
		return decimal{}, true
	}
	return d, true
}

func (d decimal) sign() string {
	if d.negative {
		return "-"
	}
	return ""
}

// whole returns d if it is an integer of 64 bits.
func (d decimal) whole() (int64, bool) {
	if d.exponent < 0 || len(d.digits)+d.exponent > 19 {
		return 0, false
	}
	n, err := strconv.ParseInt(d.sign()+"0"+d.digits+strings.Repeat("0", d.exponent), 10, 64)
	return n, err == nil
}

// plain writes a fraction without an exponent, unless that takes many zeros.
func (d decimal) plain() (string, bool) {
	switch point := len(d.digits) + d.exponent; {
	case d.exponent >= 0 || point < -8:
		return "", false
	case point <= 0:
		return d.sign() + "0." + strings.Repeat("0", -point) + d.digits, true
	default:
		return d.sign() + d.digits[:point] + "." + d.digits[point:], true
	}
}

// scaled returns d × factor to the nearest integer, halves away from zero.
func (d decimal) scaled(factor int64) (n int64, exact, fits bool) {
	// Digits this far down cannot matter, and would make the cost quadratic.
	const precision = 80
	if d.digits == "" {
		return 0, true, true
	}
	exact = len(d.digits) <= precision
	if !exact {
		d.exponent += len(d.digits) - precision
		d.digits = d.digits[:precision]
	}
	if len(d.digits)+d.exponent > 19 {
		return 0, false, false
	}
	if len(d.digits)+d.exponent < -20 {
		return 0, false, true
	}
	value, _ := new(big.Int).SetString(d.digits, 10)
	value.Mul(value, big.NewInt(factor))
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(d.exponent, -d.exponent))), nil)
	if d.exponent >= 0 {
		value.Mul(value, power)
	} else {
		_, rest := value.QuoRem(value, power, new(big.Int))
		exact = exact && rest.Sign() == 0
		if rest.Lsh(rest, 1).Cmp(power) >= 0 {
			value.Add(value, big.NewInt(1))
		}
	}
	if d.negative {
		value.Neg(value)
	}
	return value.Int64(), exact, value.IsInt64()
}

// tidyNumber respells the typographic minus, full-width digits and the spaces
// that group thousands.
func tidyNumber(text string) string {
	return strings.Map(func(c rune) rune {
		switch {
		case c == '−':
			return '-'
		case c == '\u00a0' || c == '\u202f':
			return -1
		case '＋' <= c && c <= '９':
			return c - '０' + '0'
		}
		return c
	}, strings.TrimSpace(text))
}

// withPoint respells a number whose decimal mark is given with a point and no
// thousands separators. It returns "" if the separators are misplaced.
func withPoint(text string, mark rune) string {
	separator := ","
	if mark == ',' {
		separator = "."
	}
	whole, fraction, fractional := strings.Cut(text, string(mark))
	if strings.Contains(fraction, separator) {
		return ""
	}
	if first, rest, grouped := strings.Cut(whole, separator); grouped {
		if lead := strings.TrimLeft(first, "+-"); len(lead) < 1 || len(lead) > 3 || lead[0] == '0' {
			return ""
		}
		for group := range strings.SplitSeq(rest, separator) {
			if len(group) != 3 || !allDigits(group) {
				return ""
			}
		}
		whole = first + strings.ReplaceAll(rest, separator, "")
	} else if mark == '.' {
		return text
	}
	if fractional {
		return whole + "." + fraction
	}
	return whole
}

// Respell writes a whole number such as 12.0 or 1e3 as an integer, and leaves
// any other text as it is.
func Respell(text string) string {
	if allDigits(text) {
		return text
	}
	if value, ok := parseDecimal(text); ok {
		if n, ok := value.whole(); ok {
			return strconv.FormatInt(n, 10)
		}
	}
	return text
}
