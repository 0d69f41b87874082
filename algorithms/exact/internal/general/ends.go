package general

import "learnshop/algorithms/exact/internal/sweep"

// ends says where a sweep places jobs.
type ends uint8

const (
	front ends = iota
	back
	byLayer  // at the end that suits a sample of each layer
	byParent // at the end that suits each label
)

const (
	sampleSize = 24
	// loyalty is how much better the other end must look. Labels dominate each
	// other more often while all stay at one end, which no sample shows.
	loyalty = 0.6
)

// chooseForLayer sets w.back.
func (w *sweeper) chooseForLayer(parents sweep.Layer) {
	if w.ends != byLayer || w.Depth == w.jobs-1 {
		return
	}
	var atFront, atBack float64
	for place := parents.From; place < parents.To; place += 1 + parents.Size()/sampleSize {
		if w.take(place) {
			atFront, atBack = atFront+w.burden(false), atBack+w.burden(true)
		}
	}
	if w.back {
		w.back = atFront >= loyalty*atBack
	} else {
		w.back = atBack < loyalty*atFront
	}
}

// chooseForParent reports whether the parent's children are at the back.
func (w *sweeper) chooseForParent() bool {
	if w.ends != byParent {
		return w.back
	}
	atFront := w.burden(false)
	return atFront > 0 && w.burden(true) < atFront
}

// burden is what the parent's children at one end leave to be done: the sum of their gaps.
func (w *sweeper) burden(back bool) (gaps float64) {
	for job := range w.open.All() {
		if w.Exhausted() {
			break
		}
		if !w.waits(job) {
			w.place(w.child, w.parent, job, back)
			if w.screen(w.child, back, w.Cutoff) {
				gaps += w.Cutoff - w.child.bound
			}
		}
	}
	return gaps
}
