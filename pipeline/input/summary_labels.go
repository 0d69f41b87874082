package input

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// summaryLabel is a label that says that its row summarises others.
type summaryLabel struct {
	row, index int // of the label
	label      string
	statistic  *statistic
	// whole is false for a label such as "Line A total", of which one word says so.
	whole bool
	// aside is set where the word is neither the row's first text nor in a column of labels.
	aside bool
}

// findSummaryLabel looks at the text of the row that is about to be added.
func (r *reader) findSummaryLabel(row record) {
	first := true
	for i, cell := range row.cells {
		if letter, _ := utf8.DecodeRuneInString(cell); !unicode.IsLetter(letter) && letter != '*' && letter != '∑' {
			continue
		}
		if statistic, whole := statisticNamed(cell); statistic != nil {
			aside := !first && !slices.ContainsFunc(r.columns, func(c *column) bool { return c.index == i && !c.rest })
			if whole || !aside {
				r.summaryLabels = append(r.summaryLabels, summaryLabel{r.Len(), i, cell, statistic, whole, aside})
				return
			}
		}
		first = false
	}
}

// judgeLabelledRows drops the rows that are what their labels say.
func (s *summaries) judgeLabelledRows() {
	const mostPasses = 40 // over the whole table
	labelled, uses := map[int]bool{}, map[string]int{}
	for _, c := range s.summaryLabels {
		labelled[c.row] = true
		uses[c.label]++
	}
	unlabelled := func(row int) bool { return !labelled[row] }
	isData := map[string]bool{}
	passes, blockStart := 0, 0
	for i, c := range s.summaryLabels {
		// The block is what a subtotal covers: the rows since the last run of summaries.
		if i > 0 && !s.kept(s.summaryLabels[i-1].row) && s.summaryLabels[i-1].row < c.row-1 {
			blockStart = s.summaryLabels[i-1].row + 1
		}
		if isData[c.label] {
			continue
		}
		holds := passes < mostPasses && s.holds(c.row, c.statistic, blockStart, c.row, s.kept)
		if !holds || c.row > 0 && !s.kept(c.row-1) {
			passes++
		}
		if !holds && passes < mostPasses {
			holds = s.holds(c.row, c.statistic, 0, c.row, s.kept) || s.holds(c.row, c.statistic, 0, s.Len(), unlabelled) ||
				s.holds(c.row, c.statistic, 0, s.Len(), func(row int) bool { return unlabelled(row) && s.sameGroup(c, row) })
		}
		isData[c.label] = !holds
		if holds {
			s.dropped[c.row] = c.statistic
		}
	}

	s.settleLabels(uses, isData)
}

// sameGroup reports whether a row has the same labels as a summary, but for the one that calls it so.
func (s *summaries) sameGroup(c summaryLabel, row int) bool {
	return !slices.ContainsFunc(s.reader.columns, func(other *column) bool {
		return !other.numeric && !other.rest && other.index != c.index && other.cells[row] != other.cells[c.row]
	})
}

// settleLabels treats all the rows of a label alike, and says how.
func (s *summaries) settleLabels(uses map[string]int, isData map[string]bool) {
	const mostNotes = 40 // on rows that stay
	said := map[string]bool{}
	for _, c := range s.summaryLabels {
		// An algorithm called "min" may well equal the least of its rivals every time.
		group := uses[c.label] > 1 && c.statistic != sum && c.statistic != mean
		if isData[c.label] || group {
			delete(s.dropped, c.row)
		}
		if said[c.label] || len(said) >= mostNotes && s.kept(c.row) {
			continue
		}
		said[c.label] = true
		switch line := s.lines[c.row]; {
		case !s.kept(c.row) && uses[c.label] > 1:
			s.note(line, "the %d rows %q are left out, since each is the %s of other rows", uses[c.label], c.label, c.statistic.name)
		case !s.kept(c.row):
			s.note(line, "the row %q is left out, since it is the %s of other rows", c.label, c.statistic.name)
		case !isData[c.label]:
			s.note(line, "the %d rows %q are read as data, although each is the %s of other rows", uses[c.label], c.label, c.statistic.name)
		case c.aside:
		case uses[c.label] == 1 && (c.whole || c.row >= s.Len()-len(s.summaryLabels)), c.whole && !group:
			s.note(line, "the row %q is read as data, since it is not the %s of the rows above", c.label, c.statistic.name)
		}
	}
}
