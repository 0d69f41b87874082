package notebook

import (
	"fmt"
	"slices"
	"strings"

	"learnshop/pipeline/notebook/internal/cell"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/report"
)

// output collects the blocks of the report. Prose runs on across the edges of
// sections, so that a loop can write the items of one list.
type output struct {
	blocks     []report.Block
	prose      strings.Builder // since the last block
	opening    strings.Builder
	statistics *cell.Statistics

	loops []frame.Frame            // the current row of each loop that is running
	inner map[string][]frame.Frame // the frames defined within sections, by name and pass
}

func (o *output) add(blocks ...report.Block) {
	if len(blocks) > 0 {
		o.endProse()
		o.blocks = append(o.blocks, blocks...)
	}
}

func (o *output) endProse() {
	if text := o.prose.String(); strings.TrimSpace(text) != "" {
		o.blocks = append(o.blocks, report.Prose(strings.Trim(text, "\n")))
	}
	o.prose.Reset()
}

// numbered returns the blocks, with the first free number on each table and
// figure that has no label of its own.
func (o *output) numbered() []report.Block {
	o.endProse()
	if text := strings.TrimSpace(o.opening.String()); text != "" {
		o.blocks = slices.Insert(o.blocks, 0, report.Block(report.Prose(text)))
	}
	var taken []string
	o.relabel(func(_, label string) string {
		taken = append(taken, label)
		return label
	})
	counts := map[string]int{}
	o.relabel(func(word, label string) string {
		if label != "" {
			return label
		}
		for label == "" || slices.Contains(taken, label) {
			counts[word]++
			label = fmt.Sprintf("%s %d", word, counts[word])
		}
		return label
	})
	return o.blocks
}

func (o *output) relabel(change func(word, label string) string) {
	for i, block := range o.blocks {
		switch b := block.(type) {
		case report.Table:
			b.Label = change("Table", b.Label)
			o.blocks[i] = b
		case report.Figure:
			b.Label = change("Figure", b.Label)
			o.blocks[i] = b
		}
	}
}
