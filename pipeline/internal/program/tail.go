package program

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// tail keeps the end of what is written to it.
type tail struct{ kept []byte }

func (t *tail) Write(text []byte) (int, error) {
	const size = 1 << 14
	t.kept = append(t.kept, text[max(0, len(text)-size):]...)
	t.kept = t.kept[:copy(t.kept, t.kept[max(0, len(t.kept)-size):])]
	return len(text), nil
}

func (t *tail) lines() (lines []string) {
	for line := range strings.Lines(strings.ReplaceAll(string(t.kept), "\r", "\n")) {
		line = printable(line)
		// A line of carets points at nothing once the lines are joined.
		if strings.Trim(line, "^~ ") != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

// errorLine is how Python, Node, R, Julia, Java, Go, Rust and C++ start to tell of an error.
var errorLine = regexp.MustCompile(`(?i)^((uncaught|unhandled|fatal|caused by:) )?[\w.$:]*(error|exception)\b|` +
	`^panic:|panicked at|^what\(\):`)

// lastWords returns the last few lines as one. Many languages print a stack or
// warnings after the error, which then comes first.
func (t *tail) lastWords() string {
	const most, longest = 3, 400
	lines := t.lines()
	start := max(0, len(lines)-most)
	for i, line := range slices.Backward(lines) {
		if !errorLine.MatchString(line) {
			continue
		}
		if i >= start && utf8.RuneCountInString(strings.Join(lines[i:], " | ")) <= longest {
			break
		}
		if strings.HasSuffix(line, ":") && i+1 < len(lines) { // the message is on the next line
			line += " " + lines[i+1]
		}
		return beginning(line, longest) + " | ..."
	}
	return ending(strings.Join(lines[start:], " | "), longest)
}

// String returns a longer end of the output, as one line.
func (t *tail) String() string {
	const most, longest = 40, 4000
	lines := t.lines()
	return ending(strings.Join(lines[max(0, len(lines)-most):], " | "), longest)
}

func beginning(text string, length int) string {
	if runes := []rune(text); len(runes) > length {
		return string(runes[:length]) + "..."
	}
	return text
}

func ending(text string, length int) string {
	if runes := []rune(text); len(runes) > length {
		return "..." + string(runes[len(runes)-length:])
	}
	return text
}

// printable keeps a program's bytes from steering the terminal or breaking a table.
func printable(text string) string {
	blank := func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) }
	return strings.Join(strings.FieldsFunc(strings.ToValidUTF8(text, "?"), blank), " ")
}
