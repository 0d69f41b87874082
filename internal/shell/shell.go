// Package shell writes commands for a POSIX shell.
package shell

import (
	"regexp"
	"strings"

	"learnshop/internal/collect"
)

// Line returns a command whose words reach the program as they are.
func Line(program string, args []string) string {
	return strings.Join(collect.Map(append([]string{program}, args...), Quote), " ")
}

var plainWord = regexp.MustCompile(`^(--[\w-]+=)?[\w./:,+-]+$`)

// Quote returns text as one word.
func Quote(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
