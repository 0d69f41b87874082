//go:build !amd64 || purego

package localsearch

func scan(r *row, blocks []block, from, to int) int { return scanPortable(r, blocks, from, to) }
