//go:build !purego

package localsearch

import (
	"unsafe"

	"golang.org/x/sys/cpu"

	"learnshop/algorithms/shop"
)

//go:generate go run -C ../../tools ./kernels -out ../algorithms/localsearch/kernels_amd64.s

var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// jobRow puts the layout of shop.Row into go_asm.h.
type jobRow shop.Row

// The kernels multiply by this size.
var _ [48]byte = [unsafe.Sizeof(jobRow{})]byte{}

// scanAVX2 is scanPortable on a block at a time. It may return a j beyond to.
//
//go:noescape
func scanAVX2(r *row, blocks *block, from, to int) int

//go:noescape
func finishAVX2(t *tables, experience, finish *[3]float64, jobs []int) (ok bool)

//go:noescape
func insertAVX2(t *tables, slots *slot, partial []int, job int) (ok bool)

func scan(r *row, blocks []block, from, to int) int {
	if hasAVX2 {
		return min(scanAVX2(r, &blocks[0], from, to), to)
	}
	return scanPortable(r, blocks, from, to)
}

func (t *tables) finish(s *shop.State, jobs []int) bool {
	return t != nil && hasAVX2 && finishAVX2(t, &s.Experience, &s.Finish, jobs)
}

func (t *tables) insert(slots []slot, partial []int, job int) bool {
	return t != nil && hasAVX2 && insertAVX2(t, &slots[:len(partial)+1][0], partial, job)
}
