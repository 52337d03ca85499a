package spda

import (
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
)

// schedule holds what no scenario changes about the policies, under one way of spreading rates.
type schedule struct {
	// cells has an entry for each cell in each month.
	cells []cellMonth
	// lapses has each month's different rules, and those of month m end at lapsesThrough[m].
	lapses        []lapseRule
	lapsesThrough []int
}

// cellMonth is one month of one cell.
type cellMonth struct {
	q, shock, withdrawal float64
	// paid is the share of the account that a surrender pays.
	paid float64
	// lapse is the place of its rule among the schedule's lapses.
	lapse int
}

// lapseRule sets the lapse rate, the shock apart, of neighbouring cells that are alike in a month.
type lapseRule struct {
	LapseRates
	freedom float64
	month   int
}

func (m *Model) schedule(fraction Fraction) schedule {
	s := schedule{cells: make([]cellMonth, 0, m.Months*len(m.Cells)), lapsesThrough: make([]int, m.Months+1)}
	charged := ChargePeriod(m.Surrender)
	for month := 1; month <= m.Months; month++ {
		for i, cell := range m.Cells {
			inForce := cell.MonthsInForce + month
			year, netCharge := (inForce+11)/12, m.netCharge(inForce)
			rule := lapseRule{LapseRates: m.Lapses.During, freedom: freedom(netCharge), month: month}
			if year > charged {
				rule.LapseRates = m.Lapses.After
			}
			if i == 0 || rule != s.lapses[len(s.lapses)-1] {
				s.lapses = append(s.lapses, rule)
			}
			age := min(cell.IssueAge+year-1, cell.Table.LastAge())
			next := cellMonth{
				q: fraction.Of(cell.Table.Q(age), 1.0/12), withdrawal: fraction.Of(m.Withdrawals[age], 1.0/12),
				paid: 1 - netCharge, lapse: len(s.lapses) - 1,
			}
			if year == charged+1 && charged > 0 {
				next.shock = fraction.Of(m.Lapses.Shock, shockShares[(inForce-1)%12])
			}
			s.cells = append(s.cells, next)
		}
		s.lapsesThrough[month] = len(s.lapses)
	}
	return s
}

// setLapseRates works out the monthly rate under each rule of some months.
func (p *Projector) setLapseRates(first, end int, credited float64) {
	s, lapses, months := &p.schedules[p.Fraction], &p.model.Lapses, p.months
	rules := s.lapses[s.lapsesThrough[first-1]:s.lapsesThrough[end-1]]
	out := p.lapseRates[s.lapsesThrough[first-1]:][:len(rules)]
	for i := range rules {
		rule := &rules[i]
		fixed := &months[rule.month]
		excess := fixed.sensitivity * lapses.pull(fixed.competitor-credited, rule.freedom)
		out[i] = kernel.Greater(rule.Least, kernel.Lesser(rule.Most, rule.Base+excess))
	}
	p.Fraction.ToMonthly(out)
}

// block holds each cell's lives, and its account value for one policy.
type block []struct{ lives, account float64 }

// pay takes the block through some months. Each has interest, the fee, deaths and lapses, then partial withdrawals.
func (p *Projector) pay(first, end int, credited float64) {
	growth, fee, timing := monthly(credited), p.model.Fee/12, p.Timing
	cells, lapseRates := p.block, p.lapseRates
	schedule := p.schedules[p.Fraction].cells[(first-1)*len(cells):]
	rows := p.rows[first:end]
	for month := range rows {
		var lapsed, benefits, policies, cashValue float64
		now := schedule[month*len(cells):][:len(cells)]
		for i := range cells {
			cell, rules := &cells[i], &now[i]
			account := kernel.Greater(cell.account*growth, fee) - fee
			deaths, lapses := timing.Apply(cell.lives, rules.q, kernel.Lesser(1, lapseRates[rules.lapse]+rules.shock))
			lapsed += lapses
			left := cell.lives - (deaths + lapses)
			withdrawn := account * rules.withdrawal
			benefits += account*(deaths+lapses*rules.paid) + left*withdrawn
			account -= withdrawn
			cell.lives, cell.account = left, account
			policies += left
			cashValue += left * account * rules.paid
		}
		row := &rows[month]
		row.Credited, row.Lapsed, row.Benefits = credited, lapsed, benefits
		row.Policies, row.CashValue = policies, cashValue
	}
}

func monthly(yearly float64) float64 { return annuity.Compound(yearly, 1.0/12) }
