package display

import (
	"strings"
	"unicode"
)

// Quoted puts a user's words in quotation marks for a message, with no escapes. It cuts them short if they are long.
func Quoted(text string) string {
	const longest = 200
	shown := []rune(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text))
	if len(shown) > longest {
		shown = append(shown[:longest], '…')
	}
	return `"` + string(shown) + `"`
}
