package store

import (
	"strconv"
	"strings"

	"learnshop/internal/collect"
)

var (
	escaper   = strings.NewReplacer(`\`, `\\`, "\t", `\t`, "\n", `\n`)
	unescaper = strings.NewReplacer(`\\`, `\`, `\t`, "\t", `\n`, "\n")
)

func appendFloat(line []byte, number float64) []byte {
	return strconv.AppendFloat(append(line, '\t'), number, 'g', -1, 64)
}

func appendText(line []byte, text string) []byte {
	return append(append(line, '\t'), escaper.Replace(text)...)
}

func appendInt(line []byte, number int64) []byte {
	return strconv.AppendInt(append(line, '\t'), number, 10)
}

// fields takes a line apart from the left.
type fields struct {
	rest      string
	malformed bool
}

func (f *fields) next() (field string) {
	field, f.rest, _ = strings.Cut(f.rest, "\t")
	return field
}

func (f *fields) text() string {
	text := f.next()
	if strings.Contains(text, `\`) {
		return unescaper.Replace(text)
	}
	return text
}

func (f *fields) int() int64 {
	// Most of a journal is job numbers and counts of a few digits.
	for i, short := 0, int64(0); i < min(len(f.rest), 10); i++ {
		if digit := f.rest[i] - '0'; digit <= 9 {
			short = 10*short + int64(digit)
		} else if i > 0 && f.rest[i] == '\t' {
			f.rest = f.rest[i+1:]
			return short
		} else {
			break
		}
	}
	number, err := strconv.ParseInt(f.next(), 10, 64)
	f.malformed = f.malformed || err != nil
	return number
}

func (f *fields) uint() uint64 {
	number, err := strconv.ParseUint(f.next(), 10, 64)
	f.malformed = f.malformed || err != nil
	return number
}

func (f *fields) float() float64 {
	number, err := strconv.ParseFloat(f.next(), 64)
	f.malformed = f.malformed || err != nil
	return number
}

func (f *fields) bool() bool {
	truth, err := strconv.ParseBool(f.next())
	f.malformed = f.malformed || err != nil
	return truth
}

// list reads a count and then that many items.
func list[T any](f *fields, item func() T) []T {
	count := f.uint()
	if count == 0 || count > uint64(len(f.rest))+1 {
		f.malformed = f.malformed || count > 0
		return nil
	}
	return collect.Tabulate(int(count), func(int) T { return item() })
}
