package param

import (
	"cmp"
	"fmt"
	"strings"
)

// Unknown returns the error for a name that is not among known: it suggests
// the closest one, and lists them all.
func Unknown(what, name string, known []string) error {
	if len(known) == 0 {
		return fmt.Errorf("unknown %s %q: there are none here", what, name)
	}
	list := strings.Join(known, ", ")
	if closest, ok := Closest(name, known); ok {
		return fmt.Errorf("unknown %s %q; did you mean %q? (known: %s)", what, name, closest, list)
	}
	return fmt.Errorf("unknown %s %q (known: %s)", what, name, list)
}

// Closest returns the known name that name is most likely a misspelling of.
func Closest(name string, known []string) (string, bool) {
	const longestName = 100 // keeps the quadratic distance cheap
	if len(name) > longestName {
		return "", false
	}
	closest, least := "", 2+len(name)/4
	for _, candidate := range known {
		if distance := editDistance(strings.ToLower(name), strings.ToLower(candidate)); distance < least {
			closest, least = candidate, distance
		}
	}
	return closest, closest != ""
}

// editDistance counts insertions, deletions, substitutions and swaps of neighbours.
func editDistance(a, b string) int {
	rows := make([][]int, len(a)+1)
	for i := range rows {
		rows[i] = make([]int, len(b)+1)
		for j := range rows[i] {
			if i == 0 || j == 0 {
				rows[i][j] = i + j
				continue
			}
			distance := rows[i-1][j-1]
			if a[i-1] != b[j-1] {
				distance = 1 + min(distance, rows[i-1][j], rows[i][j-1])
			}
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				distance = min(distance, rows[i-2][j-2]+1)
			}
			rows[i][j] = distance
		}
	}
	return rows[len(a)][len(b)]
}

// CompareNames orders names as people do, with p9 before p10.
func CompareNames(a, b string) int {
	for a != "" && b != "" {
		m, n := leadingDigits(a), leadingDigits(b)
		if m == 0 || n == 0 {
			m, n = 1, 1
		}
		if order := cmp.Or(cmp.Compare(m, n), cmp.Compare(a[:m], b[:n])); order != 0 {
			return order
		}
		a, b = a[m:], b[n:]
	}
	return cmp.Compare(len(a), len(b))
}

func leadingDigits(text string) int {
	return len(text) - len(strings.TrimLeft(text, "0123456789"))
}
