package form

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// Problem is one thing wrong with a case. Its message gives the value and says how to fix it.
type Problem struct {
	// Path names the field that the problem is about, and is empty if it is about no one field.
	Path string
	// Line and Column, from 1, place a problem in a file that could not be read.
	Line, Column int
	Message      string
}

func (p Problem) Error() string {
	switch {
	case p.Line > 0:
		return fmt.Sprintf("line %d, column %d: %s", p.Line, p.Column, p.Message)
	case p.Path != "":
		return p.Path + ": " + p.Message
	}
	return p.Message
}

// Problems is the error for bad input: everything found wrong, one to a line.
type Problems []Problem

func (p Problems) Error() string {
	lines := make([]string, len(p))
	for i, problem := range p {
		lines[i] = problem.Error()
	}
	return strings.Join(lines, "\n")
}

// quote shows a value as the case has it, cut short if it is long.
func quote(value any) string {
	const longest = 60
	text := []rune(scalarJSON(value))
	if len(text) > longest {
		return string(text[:longest]) + "…"
	}
	return string(text)
}

func scalarJSON(value any) string {
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if encoder.Encode(value) != nil {
		return fmt.Sprintf("%q", fmt.Sprint(value))
	}
	return strings.TrimSuffix(out.String(), "\n")
}

// Nearest returns the candidate that takes the fewest one-letter edits to reach from word.
func Nearest(word string, candidates []string) string {
	const longest = 64
	letters := []rune(strings.ToLower(word))
	letters = letters[:min(len(letters), longest)]
	nearest, fewest := "", 0
	for _, candidate := range candidates {
		edits := editDistance(letters, []rune(candidate))
		if isShortened(string(letters), candidate) {
			edits = min(edits, 2)
		}
		if nearest == "" || edits < fewest {
			nearest, fewest = candidate, edits
		}
	}
	return nearest
}

// resembles reports whether a word could be a key that was misspelt, shortened or lengthened.
func resembles(word, key string) bool {
	word = fmt.Sprintf("%.64s", strings.ToLower(word))
	return isShortened(word, key) || isShortened(key, word) ||
		editDistance([]rune(word), []rune(key)) <= max(2, len(key)/3)
}

// isShortened reports whether a word is part of a key, as "age" is of "issue_age", and "contract.age" is of
// "contract.issue_age".
func isShortened(word, key string) bool {
	end := strings.LastIndex(word, ".") + 1
	group, name := word[:end], word[end:]
	last, inGroup := strings.CutPrefix(key, group)
	return utf8.RuneCountInString(word) > 2 && strings.Contains(key, word) ||
		len(name) > 2 && inGroup && slices.Contains(strings.Split(last, "_"), name)
}

func editDistance(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
