package vm21

import (
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
	"github.com/reservelab/reservelab/engine/internal/actuarial/simulate"
)

// byStage holds an amount for each stage and each anniversary to come.
type byStage struct {
	all   []float64
	years int
}

func newByStage(years int) byStage {
	return byStage{all: make([]float64, int(stages)*years), years: years}
}

func (b *byStage) of(s stage) []float64 { return b.all[int(s)*b.years:][:b.years] }

// needs works out, for each anniversary to come, the assets that one contract must have today for none to be lacking
// then. The last of them repeats after the contract's maturity. It is for one goroutine.
type needs struct {
	byStage
	// abridged leaves out the stages from deaths to annuitization.
	abridged  bool
	projector simulate.Projector
	forks     []fork
}

// fork is where a cohort parts from the one that starts last.
type fork struct {
	simulate.Place
	need float64
}

// find sets the needs at every stage. A stage that changes nothing, or is not projected, repeats the one before.
// Checked asks for the stage with a cohort for every age.
func (n *needs) find(t *valued, path *scenario.Path, checked bool) {
	between := t.between
	if n.abridged {
		between = nil
	}
	n.ofCompany(t, between, path)
	if checked && t.groups[everyAge] != nil {
		n.ofGroups(t, t.groups[everyAge], path)
	} else {
		n.ofGroups(t, t.groups[withdrawals], path)
	}
	years := t.plan.Years()
	for s := range stages {
		byYear := n.of(s)
		if s >= deaths+stage(len(between)) && s < withdrawals {
			copy(byYear, n.of(s-1))
			continue
		}
		for year, last := years, byYear[years-1]; year < len(byYear); year++ {
			byYear[year] = last
		}
	}
}

// ofCompany sets the stages in which the owner follows the case's own plans, so that the account is the same in all.
func (n *needs) ofCompany(t *valued, between []*simulate.Projection, path *scenario.Path) {
	own, dearer, later := n.of(company), n.of(expenses), n.all[int(deaths)*n.years:]
	need, extra := t.start.Value(), 0.0
	others := [withdrawals - deaths]float64{need, need, need}
	n.projector.Run(&t.groups[company][0].Projection, path, func(year int, y *simulate.Year) {
		need -= y.Net()
		extra += y.OtherExpenses - y.Expenses
		own[year], dearer[year] = need-y.Held, need-y.Held+extra
		for k := range y.Alongside {
			e := &y.Alongside[k]
			others[k] -= e.Net()
			later[k*n.years+year] = others[k] - e.Held
		}
	}, between...)
}

// ofGroups sets the last two stages, which weigh the same groups differently. It projects the last group, which stands
// for each of the others too until their withdrawals start.
func (n *needs) ofGroups(t *valued, groups []group, path *scenario.Path) {
	last, earlier := &groups[len(groups)-1], groups[:len(groups)-1]
	thinned, whole := n.of(withdrawals), n.of(everyAge)
	n.forks = n.forks[:0]
	need, waiting, waitingThinned := t.start.Value(), last.Weight, last.thinned
	for i := range earlier {
		waiting += earlier[i].Weight
		waitingThinned += earlier[i].thinned
	}
	partsIn := func(year int) bool { return len(n.forks) < len(earlier) && earlier[len(n.forks)].Year == year }
	part := func(place simulate.Place) {
		g := &earlier[len(n.forks)]
		waiting, waitingThinned = waiting-g.Weight, waitingThinned-g.thinned
		n.forks = append(n.forks, fork{Place: place, need: need})
	}
	if partsIn(int(t.start.Time) + 1) {
		part(last.Start())
	}
	n.projector.Run(&last.Projection, path, func(year int, y *simulate.Year) {
		need -= y.Net()
		thinned[year], whole[year] = waitingThinned*(need-y.Held), waiting*(need-y.Held)
		// An empty account starts the withdrawals of all who were waiting, so none of them parts after that.
		if partsIn(y.Account.Year+1) && y.Account.Contract.Living.Withdrawal.FromYear > y.Account.Year {
			part(n.projector.Place())
		}
	})
	for i := range n.forks {
		g, f := &earlier[i], &n.forks[i]
		n.projector.Resume(&g.Projection, &f.Place, path, func(year int, y *simulate.Year) {
			f.need -= y.Net()
			thinned[year] += g.thinned * (f.need - y.Held)
			whole[year] += g.Weight * (f.need - y.Held)
		})
	}
}
