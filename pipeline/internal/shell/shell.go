// Package shell writes commands for a POSIX shell.
package shell

import (
	"regexp"
	"strings"
)

// Line returns a command whose words reach the program as they are.
func Line(program string, args []string) string {
	words := []string{Quote(program)}
	for _, arg := range args {
		words = append(words, Quote(arg))
	}
	return strings.Join(words, " ")
}

var plainWord = regexp.MustCompile(`^(--[\w-]+=)?[\w./:,+-]+$`)

// Quote returns text as one word.
func Quote(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
