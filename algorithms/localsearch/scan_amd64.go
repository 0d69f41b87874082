//go:build !purego

package localsearch

import "golang.org/x/sys/cpu"

//go:generate go run -C ../../tools ./screen -out ../algorithms/localsearch/scan_amd64.s

var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// scanAVX2 is scanPortable on a block at a time. It may return a j beyond to.
//
//go:noescape
func scanAVX2(r *row, blocks *block, from, to int) int

func scan(r *row, blocks []block, from, to int) int {
	if hasAVX2 {
		return min(scanAVX2(r, &blocks[0], from, to), to)
	}
	return scanPortable(r, blocks, from, to)
}
