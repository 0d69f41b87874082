// Package collect has the operations on slices that package slices lacks.
// None of them changes its argument.
package collect

import (
	"cmp"
	"slices"
)

// Map returns what convert makes of each item. The result is never nil.
func Map[T, U any](items []T, convert func(T) U) []U {
	converted := make([]U, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// Tabulate returns at(0), ..., at(n-1).
func Tabulate[T any](n int, at func(int) T) []T {
	values := make([]T, n)
	for i := range values {
		values[i] = at(i)
	}
	return values
}

// Indices returns 0, ..., n-1.
func Indices(n int) []int { return Tabulate(n, func(i int) int { return i }) }

// Pick returns the items at those indices.
func Pick[T any](items []T, indices []int) []T {
	return Map(indices, func(i int) T { return items[i] })
}

// Flatten joins the parts of every item. It returns nil if there are none.
func Flatten[T, U any](items []T, parts func(T) []U) []U { return slices.Concat(Map(items, parts)...) }

// Filter returns the items that keep accepts, or nil if there are none.
func Filter[T any](items []T, keep func(T) bool) (kept []T) {
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// Distinct returns each item once, in the order in which they first come.
func Distinct[T comparable](items []T) []T {
	seen := map[T]bool{}
	return Filter(items, func(item T) bool {
		first := !seen[item]
		seen[item] = true
		return first
	})
}

// SortedSet returns each item once, in increasing order.
func SortedSet[T cmp.Ordered](items []T) []T {
	return slices.Compact(slices.Sorted(slices.Values(items)))
}

// Sum adds up the size of each item, from first to last.
func Sum[T any, N int | float64](items []T, size func(T) N) (total N) {
	for _, item := range items {
		total += N(size(item)) //nolint:unconvert // so that no processor fuses a product with the sum
	}
	return total
}

// GroupBy returns the items of each key, in their order.
func GroupBy[T any, K comparable](items []T, key func(T) K) map[K][]T {
	groups := map[K][]T{}
	for _, item := range items {
		k := key(item)
		groups[k] = append(groups[k], item)
	}
	return groups
}
