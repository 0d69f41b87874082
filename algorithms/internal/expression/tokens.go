package expression

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Error is a fault at one place in a formula.
type Error struct {
	Text string
	At   int // the character, from 1
	Err  error
}

func (e *Error) Error() string {
	return fmt.Sprintf("formula %q, at character %d: %v", e.Text, e.At, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// place is where a token starts.
type place struct {
	formula string
	offset  int
}

func (p *place) errorf(format string, arguments ...any) error {
	at := utf8.RuneCountInString(p.formula[:p.offset]) + 1
	return &Error{Text: p.formula, At: at, Err: fmt.Errorf(format, arguments...)}
}

type tokenKind uint8

const (
	symbolToken tokenKind = iota // an operator, a bracket or a word of the language
	numberToken
	nameToken
	endToken
)

type token struct {
	place
	kind tokenKind
	text string
}

var numberPattern = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?`)

// symbols has each before any that it starts with.
var symbols = strings.Fields("** && || <= >= == != + - * / ^ ( ) , < > = ! ? : ; ≤ ≥ ≠")

// Formulas get pasted from typeset text.
var typography = strings.NewReplacer("−", "-", "–", "-", "×", "*", "·", "*")

// spellings has the language's words, and the other ways to write its symbols.
var spellings = map[string]string{
	"and": "and", "or": "or", "not": "not", "let": "let", "true": "true", "false": "false",
	"&&": "and", "||": "or", "!": "not", "**": "^", "≤": "<=", "≥": ">=", "≠": "!=",
}

// scan splits a formula into tokens, the last of which is an endToken.
func scan(formula string) ([]token, error) {
	formula = typography.Replace(formula)
	tokens := make([]token, 0, 1+len(formula)/3)
	for rest := formula; ; {
		rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
		t := token{place: place{formula, len(formula) - len(rest)}, kind: endToken}
		if rest == "" {
			return append(tokens, t), nil
		}
		written, err := t.read(rest)
		if err != nil {
			return nil, err
		}
		tokens, rest = append(tokens, t), rest[len(written):]
	}
}

// read makes t the token that rest starts with, and returns that as it is written.
func (t *token) read(rest string) (written string, err error) {
	switch first, _ := utf8.DecodeRuneInString(rest); {
	case leadingWord(rest) != "":
		written = leadingName(rest)
		t.kind, t.text = nameToken, strings.Map(withoutSpace, written)
	case first == '.' || unicode.IsDigit(first):
		written = numberPattern.FindString(rest)
		t.kind, t.text = numberToken, written
		if letters := leadingWord(rest[len(written):]); letters != "" {
			return "", t.errorf("%s is neither a number nor a name; a product needs *", written+letters)
		}
	default:
		if k := slices.IndexFunc(symbols, func(s string) bool { return strings.HasPrefix(rest, s) }); k >= 0 {
			t.kind, t.text, written = symbolToken, symbols[k], symbols[k]
		}
	}
	if written == "" {
		return "", t.errorf("%c is not arithmetic: %s", []rune(rest)[0], syntax)
	}
	if symbol, ok := spellings[written]; ok {
		t.kind, t.text = symbolToken, symbol
	}
	return written, nil
}

func withoutSpace(c rune) rune {
	if unicode.IsSpace(c) {
		return -1
	}
	return c
}

// leadingWord returns the letters, digits and underscores that a text starts with, unless a digit is first.
func leadingWord(text string) string {
	for at, c := range text {
		if !unicode.IsLetter(c) && c != '_' && (at == 0 || !unicode.IsNumber(c)) {
			return text[:at]
		}
	}
	return text
}

// leadingName returns the words, joined by dots, that a text starts with.
func leadingName(text string) string {
	name := leadingWord(text)
	for name != "" {
		rest, dotted := strings.CutPrefix(strings.TrimLeftFunc(text[len(name):], unicode.IsSpace), ".")
		rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
		word := leadingWord(rest)
		if !dotted || word == "" {
			break
		}
		name = text[:len(text)-len(rest)+len(word)]
	}
	return name
}

// Conditions splits a formula that parses into its leading lets, and the
// conditions that `and` joins at the top level of the rest, all as written.
func Conditions(formula string) (lets string, conditions []string) {
	tokens, _ := scan(formula) // it parses
	formula = tokens[0].formula
	depth, from, splits := 0, 0, true
	for k, t := range tokens {
		switch {
		case t.text == "(":
			depth++
		case t.text == ")":
			depth--
		case depth > 0:
		case t.text == ";":
			from = tokens[k+1].offset
			lets, conditions, splits = formula[:from], nil, true
		case t.text == "or" || t.text == "?":
			splits = false
		case t.kind == endToken:
			conditions = append(conditions, strings.TrimSpace(formula[from:]))
		case t.text == "and":
			conditions = append(conditions, strings.TrimSpace(formula[from:t.offset]))
			from = tokens[k+1].offset
		}
	}
	if !splits {
		return lets, []string{strings.TrimSpace(formula[len(lets):])}
	}
	return lets, conditions
}
