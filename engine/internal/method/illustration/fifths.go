package illustration

import (
	"cmp"
	"slices"

	"github.com/reservelab/reservelab/engine/internal/illustrate"
)

// newCells returns a cell for each design in each market.
func (il *illustration) newCells(markets int) [][]cell {
	return slices.Collect(slices.Chunk(make([]cell, markets*len(il.designs)), len(il.designs)))
}

// cellOf returns how things stand on a death at the end of an outcome so far.
func cellOf(o *illustrate.Outcome) cell {
	return cell{heirs: o.Account.DeathBenefit(), withdrawals: o.Received, average: o.Earned()}
}

// byFifth averages each design over the worst, the middle and the best fifth of the markets, which it sorts.
// One market would mislead, since a guarantee's gain in it turns on whether the death came in a trough.
func (il *illustration) byFifth(markets [][]cell) []cell {
	count := len(markets)
	if count == 1 {
		return il.meanOf(atGuaranteedRates, markets)
	}
	slices.SortFunc(markets, func(a, b []cell) int {
		return cmp.Or(cmp.Compare(a[0].family(), b[0].family()), cmp.Compare(a[0].average, b[0].average))
	})
	fifth := (count + 2) / 5
	var means []cell
	for i, from := range []int{0, (count - fifth) / 2, count - fifth} {
		means = append(means, il.meanOf(ranks[i].name, markets[from:from+fifth])...)
	}
	return means
}

// meanOf returns each design's mean over some markets.
func (il *illustration) meanOf(name string, markets [][]cell) []cell {
	means := make([]cell, len(il.designs))
	share := 1 / float64(len(markets))
	for i := range means {
		means[i] = cell{market: name, design: il.designs[i].name, hasAverage: len(markets) > 1}
		for _, market := range markets {
			means[i].average += share * market[0].average
			means[i].heirs += share * market[i].heirs
			means[i].withdrawals += share * market[i].withdrawals
		}
		means[i].gain = means[i].family() - means[0].family()
	}
	return means
}
