package jobfile

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"learnshop/algorithms/param"
	"learnshop/pipeline/input"
)

// numberLine is a line of a benchmark file that is not empty or a comment.
type numberLine struct {
	line     int
	numbers  []float64 // nil for a line of text
	bad      string    // the first word that is no number, in a line that is mostly numbers
	instance string    // from the OR-Library's line "instance car1"
}

func splitLines(text string) (lines []numberLine) {
	number := 0
	for text := range strings.Lines(text) {
		number++
		words := splitWords(text)
		if len(words) == 0 || strings.HasPrefix(words[0], "#") {
			continue
		}
		line, commas := numberLine{line: number}, 0
		for _, word := range words {
			// Go would read 1_0 as 10.
			if value, err := param.ParseNumber(word); err == nil && !strings.Contains(word, "_") {
				line.numbers = append(line.numbers, value)
			} else {
				line.bad = cmp.Or(line.bad, word)
				if strings.Trim(word, "0123456789.,") == "" && strings.Contains(word, ",") {
					commas++
				}
			}
		}
		if line.bad != "" {
			if 2*(len(line.numbers)+commas) < len(words) {
				line.bad = ""
			}
			line.numbers = nil
		}
		if len(words) == 2 && strings.EqualFold(words[0], "instance") {
			line.instance = words[1]
		}
		lines = append(lines, line)
	}
	return lines
}

// splitWords takes a comma between digits for a separator only where the line
// has no other: in "1,5 2" it is a decimal comma, which makes no two numbers.
func splitWords(line string) (words []string) {
	for word := range strings.FieldsFuncSeq(line, func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune(";\"\x00\x1a\uFEFF\u200B", r)
	}) {
		word = strings.Trim(word, ",")
		if word != "" {
			words = append(words, word)
		}
	}
	if len(words) == 1 {
		return strings.FieldsFunc(words[0], func(r rune) bool { return r == ',' })
	}
	return words
}

// doubtful describes the first line above end that was skipped as text, but may be a mistyped row.
func doubtful(lines []numberLine, end int) (remark string, found bool) {
	for _, line := range lines {
		if line.line < end && line.bad != "" && line.instance == "" {
			return fmt.Sprintf("line %d is skipped as text, since %q is not a number", line.line, line.bad), true
		}
	}
	return "", false
}

// faultAt leaves the file for explain to name.
func faultAt(line int, format string, args ...any) *input.Error {
	return &input.Error{Line: line, Err: fmt.Errorf(format, args...)}
}

// isText is false of a line that may be a mistyped row.
func (l numberLine) isText() bool { return l.numbers == nil && l.bad == "" }
