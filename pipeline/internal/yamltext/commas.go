package yamltext

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gopkg.in/yaml.v3"
)

// Within [ ] and { }, every comma outside quotes separates two values: also
// that of max(r, 2), and that of 0,5. What follows recognises the pieces.

const mostPieces = 20 // keeps a long list linear

var (
	endsInDigit   = regexp.MustCompile(`\d$`)
	startsInDigit = regexp.MustCompile(`^\d`)
)

// OpensBracket reports whether text leaves a ( open.
func OpensBracket(text string) bool { return strings.Count(text, "(") > strings.Count(text, ")") }

func isPlain(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.Style == 0 }

// touches reports whether only a comma stands between two values.
func touches(a, b *yaml.Node) bool {
	return isPlain(a) && isPlain(b) && a.Line == b.Line && b.Column == a.Column+utf8.RuneCountInString(a.Value)+1
}

// rejoin returns the text that the first of these values was probably cut from,
// and the number of its pieces. Digits on both sides of a comma count if digits is set.
func rejoin(values []*yaml.Node, digits bool) (text string, pieces int) {
	text = values[0].Value
	for pieces = 1; pieces < min(len(values), mostPieces) && isPlain(values[0]) && isPlain(values[pieces]); pieces++ {
		next, touching := values[pieces], touches(values[pieces-1], values[pieces])
		number := digits && touching && endsInDigit.MatchString(text) && startsInDigit.MatchString(next.Value)
		if !number && !OpensBracket(text) {
			break
		}
		text += ","
		if !touching {
			text += " "
		}
		text += next.Value
	}
	return text, pieces
}

// markSplits lets the errors about the items of a list in brackets say where they come from.
func markSplits(items []*Node, from []*yaml.Node) {
	spaced := false
	for i := 1; i < len(from); i++ {
		spaced = spaced || !touches(from[i-1], from[i])
	}
	for i := 0; i < len(from); {
		text, pieces := rejoin(from[i:], spaced || len(from) == 2)
		if pieces > 1 && !OpensBracket(text) {
			items[i].Doubtful = spaced && !OpensBracket(items[i].Value)
			for _, item := range items[i : i+pieces] {
				item.Split = text
			}
		}
		i += pieces
	}
}

// splitBefore returns the text that the key pairs[at], which has no value, may be a piece of.
func splitBefore(pairs []*yaml.Node, at int) string {
	if at == 0 {
		return ""
	}
	values := []*yaml.Node{pairs[at-1]}
	for i := at; i < len(pairs) && len(values) < mostPieces && isNull(pairs[i+1]); i += 2 {
		values = append(values, pairs[i])
	}
	if text, pieces := rejoin(values, true); pieces > 1 {
		return text
	}
	return ""
}

// hasColon reports whether a colon follows a key, which the parser does not tell.
func (c *converter) hasColon(key *yaml.Node) bool {
	if !isPlain(key) || key.Line < 1 || key.Line > len(c.lines) {
		return true
	}
	if c.runes[key.Line] == nil {
		c.runes[key.Line] = []rune(c.lines[key.Line-1])
	}
	line, name := c.runes[key.Line], []rune(key.Value)
	rest := line[min(max(key.Column-1, 0), len(line)):]
	if len(rest) < len(name) || !slices.Equal(rest[:len(name)], name) {
		return true
	}
	rest = rest[len(name):]
	next := slices.IndexFunc(rest, func(r rune) bool { return !unicode.IsSpace(r) })
	return next >= 0 && rest[next] == ':'
}
