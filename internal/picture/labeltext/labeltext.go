// Package labeltext gives the text by which pictures show a label of any type.
package labeltext

import (
	"fmt"
	"strings"

	"github.com/gp2go/gp2go/gp"
)

// Or returns text, unless it is nil. The default is [fmt.Sprint], but no text for
// nil, the empty list or a zero struct.
func Or[L any](text func(L) string) func(L) string {
	if text != nil {
		return text
	}
	var zero L
	blank := fmt.Sprint(zero)
	if _, isList := any(zero).(gp.List); !isList && !strings.ContainsAny(blank, "<{[") {
		blank = ""
	}
	return func(label L) string {
		if text := fmt.Sprint(label); text != blank {
			return text
		}
		return ""
	}
}
