//go:build !amd64 || purego

package localsearch

import "learnshop/algorithms/shop"

func scan(r *row, blocks []block, from, to int) int { return scanPortable(r, blocks, from, to) }

func (*tables) finish(*shop.State, []int) bool { return false }

func (*tables) insert([]slot, []int, int) bool { return false }
