package carvm

import (
	"cmp"
	"slices"
)

// branch lets each path take or leave the free amount at the end of a period, then drops the paths that cannot win.
//
// Free amounts that are a share of the account scale it alike whenever they are taken, so paths
// that took the same number reach the same account, and only the one that has paid most matters.
// That leaves one path for each count, and makes the search quadratic rather than exponential.
func (s *baseStreams) branch(period *Period) {
	weight := period.Survivors * period.Discount
	candidates := s.spare[:0]
	for i := range s.paths {
		p := &s.paths[i]
		candidates = append(candidates, candidate{p.account, p.paid})
		if amount := p.account.FreeAmount(); amount > 0 {
			p.account.Withdraw(amount)
			p.paid.Withdrawals += weight * amount
			p.paid.Taken++
			candidates = append(candidates, candidate{p.account, p.paid})
		}
	}
	s.spare, s.paths = candidates, s.paths[:0]
	order := make([]*candidate, len(candidates))
	for i := range candidates {
		order[i] = &candidates[i]
	}
	slices.SortStableFunc(order, func(a, b *candidate) int {
		return cmp.Or(a.paid.Taken-b.paid.Taken, cmp.Compare(b.paid.Total(), a.paid.Total()))
	})
	first := 0
	for _, next := range order {
		if len(s.paths) > first && s.paths[first].paid.Taken != next.paid.Taken {
			first = len(s.paths)
		}
		if rivals := s.paths[first:]; len(rivals) == 0 || next.mayOvertake(&rivals[len(rivals)-1], weight, len(rivals)) {
			s.paths = append(s.paths, path{account: next.account, paid: next.paid})
		}
	}
}

// A flat fee or a further premium makes the account depend a little on the order of the
// withdrawals. A path that has paid less is then kept while its larger account could close the gap.
const (
	// mostWorth bounds the present value of a dollar in the account.
	mostWorth = 4
	// mostRivals keeps the search polynomial whatever the contract.
	mostRivals = 16
)

func (c *candidate) mayOvertake(leader *path, weight float64, rivals int) bool {
	value, leading := c.account.Value(), leader.account.Value()
	behind := leader.paid.Total() - c.paid.Total()
	return rivals < mostRivals && Exceeds(value, leading) && mostWorth*weight*(value-leading) > behind
}
