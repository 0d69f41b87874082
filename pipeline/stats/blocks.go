package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Friedman tests whether any group tends to higher values than another within
// the same block.
type Friedman struct {
	ChiSquared float64 `json:"chi_squared"` // corrected for ties
	DF         int     `json:"df"`
	Blocks     int     `json:"blocks"` // the complete ones, which the tests use
	// KendallW is how far the blocks agree on the order of the groups, from 0 to 1.
	KendallW float64 `json:"kendall_w"`
	// CriticalDifference is Nemenyi's: two groups whose BlockRank is further
	// apart differ at the significance level.
	CriticalDifference float64 `json:"critical_difference"`
	Test
}

// blockTable has one value per group and complete block.
type blockTable struct {
	groups, blocks int
	values         []float64 // block after block
	incomplete     int       // blocks left out as they lack a group
	averaged       bool      // some value is the mean of several
}

func newBlockTable(values []float64, groups, blocks grouping) blockTable {
	table := blockTable{groups: len(groups.names)}
	cells := make([][]float64, table.groups)
	for _, members := range blocks.members() {
		if len(members) < table.groups {
			table.incomplete++
			continue
		}
		for group := range cells {
			cells[group] = cells[group][:0]
		}
		for _, i := range members {
			cells[groups.of[i]] = append(cells[groups.of[i]], values[i])
		}
		if slices.ContainsFunc(cells, lacksMean) {
			table.incomplete++
			continue
		}
		for _, cell := range cells {
			table.values = append(table.values, mean(cell))
		}
		table.blocks++
		table.averaged = table.averaged || len(members) > table.groups
	}
	return table
}

// lacksMean is true of no values, and of both infinities together.
func lacksMean(values []float64) bool { return len(values) == 0 || math.IsNaN(mean(values)) }

// differences returns group i less group j in each block. Like R, it leaves out
// a block in which both are the same infinity.
func (t blockTable) differences(i, j int, r *rounding) []difference {
	differences := make([]difference, 0, t.blocks)
	for block := range slices.Chunk(t.values, t.groups) {
		if !math.IsNaN(block[i] - block[j]) {
			differences = append(differences, r.subtract(block[i], block[j]))
		}
	}
	return differences
}

// rankInBlocks returns each group's mean rank, and the total spread of midRanks.
func (t blockTable) rankInBlocks(r *rounding) (meanRanks []float64, spread float64) {
	meanRanks = make([]float64, t.groups)
	for block := range slices.Chunk(t.values, t.groups) {
		ranks, blockSpread := midRanks(r.snap(block))
		floats.Add(meanRanks, ranks)
		spread += blockSpread
	}
	for group := range meanRanks {
		meanRanks[group] /= float64(t.blocks)
	}
	return meanRanks, spread
}

// compareInBlocks adds the rank tests for paired observations.
func (a *Analysis) compareInBlocks(table blockTable, r *rounding, faulty []string) {
	if table.incomplete > 0 {
		a.note("The paired tests leave out %d of %d blocks, for lack of a value in some group.",
			table.incomplete, table.incomplete+table.blocks)
	}
	if table.averaged {
		a.note("Where a block has several values of one group, the paired tests use their mean.")
	}
	switch {
	case table.groups < 2:
		a.Friedman = &Friedman{Blocks: table.blocks, Test: notApplicable(tooFewGroups)}
		return
	case table.blocks == 0:
		a.Friedman = &Friedman{Test: notApplicable("no block has a value for every group")}
		return
	}
	meanRanks, spread := table.rankInBlocks(r)
	a.Friedman = new(friedman(meanRanks, spread, table.blocks, a.Alpha))
	for i, rank := range meanRanks {
		a.Groups[i].BlockRank = rank
	}
	if table.groups <= maxPairedGroups {
		a.comparePairsInBlocks(table, meanRanks, r, faulty)
	}
}

func (a *Analysis) comparePairsInBlocks(table blockTable, meanRanks []float64, r *rounding, faulty []string) {
	for i, j := range pairs(table.groups) {
		pair := signedRank(table.differences(i, j, r), r)
		pair.A, pair.B = a.Groups[i].Name, a.Groups[j].Name
		a.Wilcoxon = append(a.Wilcoxon, pair)
	}
	a.adjustPairs(faulty)
	if table.blocks < a.BlocksNeeded && !slices.ContainsFunc(a.Wilcoxon, func(w Wilcoxon) bool { return w.Differ }) {
		a.note("Too few blocks to tell two groups apart: even if one is always lower, "+
			"Wilcoxon's test with Holm's correction needs %d to reach the level %g, and has %d.",
			a.BlocksNeeded, a.Alpha, table.blocks)
	}

	alike, rest := newAlikeSets(meanRanks), a.Wilcoxon
	for i, j := range pairs(table.groups) {
		if rest[0].Differ {
			alike.separate(i, j)
		}
		rest = rest[1:]
	}
	a.WilcoxonGroups = alike.names(a.Groups)
	for i := range a.Groups {
		a.Groups[i].BlockLetters = alike.letters(i)
	}
}

func friedman(meanRanks []float64, spread float64, blocks int, alpha float64) Friedman {
	groups := len(meanRanks)
	k, n := float64(groups), float64(blocks)
	result := Friedman{
		DF:                 groups - 1,
		Blocks:             blocks,
		CriticalDifference: rangeQuantile(alpha, groups) * math.Sqrt(k*(k+1)/(12*n)),
	}
	switch {
	case blocks < 2:
		result.Test = notApplicable("only one block has a value for every group")
	case spread == 0:
		result.Test = notApplicable("the groups are equal in every block")
	default:
		between := squaresAbout(meanRanks, middleRank(groups))
		result.KendallW = n * between / spread
		result.ChiSquared = n * (k - 1) * result.KendallW
		result.P = newP(chiSquaredTail(result.ChiSquared, result.DF))
	}
	return result
}
