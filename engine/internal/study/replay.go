package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/history"
	"github.com/reservelab/reservelab/engine/internal/actuarial/illustrate"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/report"
)

// replay carries a contract along history, and values it on each anniversary. Run k is the contract after k years.
type replay struct {
	*runs
	fromYear int
	accounts []annuity.Account
	// notes say what is special about this contract's replay.
	notes []string
}

const otherRiders = "illustration.designs"

func (s *study) readReplay(v form.Values) *runs {
	p := &replay{runs: s.newRuns(), fromYear: v.Integer("from_year")}
	p.describe, p.when = p.describeAll, func(run int) string { return "at the end of " + strconv.Itoa(p.year(run)) }
	years := v.Integer("years")
	switch last := p.fromYear + years - 1; {
	case v.Err() != nil:
	case !slices.Contains(s.method.Fields, deferred.Fields()):
		v.Refuse("kind", "A replay follows a deferred annuity, and the method %s values something else. Choose another kind of study.", quoted(s.method.Name))
	case s.source.Get("contracts") != nil:
		v.Refuse("kind", "A replay follows one contract, and this case has a block. Open one of its contracts as a case first.")
	case last > history.LastYear:
		v.Refuse("years", "%d years from %d end in %d, but the returns end in %d. Give at most %d years, or start earlier.",
			years, p.fromYear, last, history.LastYear, history.LastYear-p.fromYear+1)
	default:
		if err := p.follow(years); err != nil {
			v.Refuse("kind", "This contract cannot be replayed. %s", s.inWords(err))
		}
	}
	if p.sideBySide() {
		p.figures = []string{"cash_value"}
		for _, line := range s.method.SideBySide {
			p.figures = append(p.figures, line.Amount, line.Above)
		}
	}
	return p.runs
}

// sideBySide reports whether the replay follows each of the method's rules, for want of a figure that the case names.
func (p *replay) sideBySide() bool { return len(p.wanted) == 0 && p.method.SideBySide != nil }

// follow plans a run for each anniversary on which the contract is still in force.
func (p *replay) follow(years int) error {
	if p.method.Key == "illustration" && p.source.Get(otherRiders) != nil {
		p.changes[0] = []form.Change{{Path: otherRiders}}
		p.notes = append(p.notes, "Only the contract's own riders are replayed. The other riders that the case compares are left out of every row, because each would have a history of its own.")
	}
	aging, err := deferred.NewAging(p.catalog.Fields, p.source)
	if err != nil {
		return err
	}
	c := aging.Contract
	p.accounts = []annuity.Account{c.Open()}
	path := illustrate.Path{HistoryFrom: p.fromYear}
	withdrew := false
	for i, year := range illustrate.FollowFor(c, path.Market, min(years, p.accounts[0].Periods())) {
		if year.Surrendered || year.Ending.Matured() {
			how := "matures"
			if year.Surrendered {
				how = "is surrendered by a planned withdrawal"
			}
			p.notes = append(p.notes, fmt.Sprintf("The contract %s at the end of %d, so the replay stops a year before that.", how, p.fromYear+i))
			break
		}
		changes, err := aging.To(&year.Ending)
		if err != nil {
			return err
		}
		p.add(slices.Concat(p.changes[0], changes))
		p.accounts = append(p.accounts, year.Ending)
		withdrew = withdrew || year.Withdrawn > 0 && !year.Ending.PastSurrenderCharges()
	}
	if !p.accounts[0].OnAnniversary() {
		p.notes = append(p.notes, fmt.Sprintf("The contract is between anniversaries today, so it earns the return of %d only for the rest of its current year.", p.fromYear))
	}
	if c.StepsWithin(int(c.Duration) + 1) {
		p.notes = append(p.notes, "History gives one return for each year, and the replay spreads it evenly. A step-up within the year would have caught higher values, so its guaranteed amount is understated.")
	}
	if withdrew && c.Surrender.HasFreeAmount() {
		p.notes = append(p.notes, "Like any case, each row is valued with its year's free withdrawal amount unused, even after a withdrawal on that anniversary.")
	}
	return nil
}

func (p *replay) year(run int) int { return p.fromYear - 1 + run }

func (p *replay) newTable(key, title, help string) *runTable {
	help += fmt.Sprintf(" The row for %d is the contract today, before the returns of %d.", p.year(0), p.fromYear)
	t := reporting.NewTable(key, title, help, each.Index(len(p.changes)))
	t.Add("year", "End of year", "The first row is today. Each later row follows that calendar year's returns.", report.Years,
		func(run *int) float64 { return float64(p.year(*run)) })
	t.MarkLabel = "Today"
	t.Mark("year", 0)
	t.Cases = each.Map(t.Items, func(run int) int { return run + 1 })
	return t
}

func (p *replay) describeAll(r *report.Report, followed []figure) {
	for run, changes := range p.changes {
		offer(r, p.when(run), changes)
	}
	t := p.newTable("replay", "Year by year", "The contract on each anniversary, valued afresh as a case of its own.")
	t.Money("account_value", "Account value", "The funds after the year's returns, charges and withdrawals.",
		func(run *int) float64 { return p.accounts[*run].Value() })
	t.Money("guarantee", "Guarantee", "The greatest benefit base of any guarantee that may still pay.",
		func(run *int) float64 { return p.accounts[*run].GreatestPromise() })
	listed := followed
	if p.sideBySide() {
		listed = p.describeRules(r)
	} else {
		r.Charts = chartsOfFigures(followed, func(f figure, subject string) report.Chart {
			chart := p.newChart(subject+", year by year", f.label, f.unit)
			chart.Series = []report.Series{p.line(f.key, report.Series{Label: f.label, Shape: report.Line})}
			return chart
		})
	}
	p.addFigures(t, listed)
	p.addErrors(t, listed)
	p.addProblems(t, listed)
	r.Tables = append([]report.Table{t.Table}, r.Tables...)
	r.Charts = append(r.Charts, p.contractChart(t))
	for i := range r.Charts {
		markToday(&r.Charts[i])
	}
	p.describeCourse(r, followed[0])

	r.Notef("The valuation assumptions stay as they are typed in every year, including the interest rate, the volatility and the valuation year. In practice they would have changed too.")
	r.Notef("The contract is carried forward as an illustration carries it, with its charges, premiums, withdrawals and step-ups, for an owner who stays alive. Returns are from %s. %s.", history.Source, history.Mapping)
	for _, note := range p.notes {
		r.Notef("%s", note)
	}
}

func (p *replay) newChart(title, label string, unit report.Unit) report.Chart {
	return report.Chart{
		Key:     "replay",
		Title:   title,
		Caption: fmt.Sprintf("The funds earn the returns from %d on, and the assumptions stay as typed.", p.fromYear),
		X:       report.Axis{Label: "End of year", Unit: report.Years},
		Y:       report.Axis{Label: label, Unit: unit, FromZero: true},
		Points:  each.Map(each.Index(len(p.changes)), func(run int) float64 { return float64(p.year(run)) }),
	}
}

// markToday names the first point, which the axis gives a year in the past. The mark stands on the highest line.
func markToday(chart *report.Chart) {
	if today := each.Map(chart.Series, func(s report.Series) float64 { return s.Values[0] }); len(today) > 0 {
		chart.Mark = &report.Mark{Label: "Today", Value: slices.Max(today)}
	}
}

// line fills in a series with a figure of every run.
func (p *replay) line(key string, look report.Series) report.Series {
	over := each.Index(len(p.changes))
	series := p.series(key, over)
	look.Values, look.Blank, look.Cases = series.Values, series.Blank, each.Map(over, func(run int) int { return run + 1 })
	return look
}

// describeRules draws and lists each rule's amount above the cash surrender value. It returns the whole amounts.
func (p *replay) describeRules(r *report.Report) (amounts []figure) {
	const above = "Above the cash surrender value"
	chart := p.newChart("What each rule holds above the cash surrender value", above, report.Money)
	t := p.newTable("above_cash_value", above, "Each rule's amount, less what a surrender would pay on that day.")
	cash, _ := p.outcome(0).figure("cash_value")
	amounts = []figure{cash}
	for _, line := range p.method.SideBySide {
		if amount, found := p.outcome(0).figure(line.Amount); found {
			amounts = append(amounts, amount)
			chart.Series = append(chart.Series, p.line(line.Above, line.Series))
			p.addFigures(t, []figure{{key: line.Above, label: amount.label, help: amount.help, unit: report.Money}})
		}
	}
	r.Charts, r.Tables = []report.Chart{chart}, []report.Table{t.Table}
	return amounts
}

func (p *replay) contractChart(t *runTable) report.Chart {
	chart := p.newChart("The account and its guarantee", "Amount", report.Money)
	chart.Key, chart.Caption = "replay_contract", "The guarantee is the greatest benefit base that may still pay."
	chart.Series = []report.Series{{Label: "Account value", Shape: report.Line, Values: t.Column("account_value").Values, Cases: t.Cases}}
	if guarantees := t.Column("guarantee").Values; slices.Max(guarantees) > 0 {
		chart.Series = append(chart.Series, report.Series{Label: "Guarantee", Shape: report.Dashed, Tone: report.Second, Values: guarantees})
	}
	return chart
}

// describeCourse gives the figure today, at its highest, at its lowest and at the end, and the headline.
func (p *replay) describeCourse(r *report.Report, own figure) {
	valued := slices.DeleteFunc(each.Index(len(p.changes)), func(run int) bool {
		_, found := p.value(run, own.key)
		return !found
	})
	at := func(run int) figure {
		f, _ := p.outcome(run).figure(own.key)
		return f
	}
	byValue := func(a, b int) int { return cmp.Compare(at(a).Value, at(b).Value) }
	peak, low, last := slices.MaxFunc(valued, byValue), slices.MinFunc(valued, byValue), valued[len(valued)-1]
	// The year that is farthest from today tells the story. A small early peak would hide a crash.
	distance := func(run int) float64 { return math.Abs(at(run).Value - own.Value) }
	farthest := slices.MaxFunc(valued, func(a, b int) int { return cmp.Compare(distance(a), distance(b)) })
	date := func(run int) string {
		if run == 0 {
			return "today"
		}
		return fmt.Sprint("in ", p.year(run))
	}
	r.Figures = slices.Concat(
		shown(own.key, own.label+", today", own.help, own.unit, own.Estimate),
		shown("highest", "Highest, "+date(peak), "The highest value of that figure in the replay.",
			own.unit, at(peak).Estimate),
		shown("lowest", "Lowest, "+date(low), "The lowest value of that figure in the replay.",
			own.unit, at(low).Estimate),
		shown("last", fmt.Sprintf("At the end of %d", p.year(last)), "That figure in the last year that could be valued.", own.unit, at(last).Estimate))
	// Only one of the two leads: the low if the headline names it, or if the peak would only repeat another figure.
	lowLeads := low != 0 && low != last && (farthest == low || peak == 0 || peak == last)
	r.Figure("lowest").Lead, r.Figure("highest").Lead = lowLeads, !lowLeads
	amount := func(run int) string { return about(at(run).Estimate, own.unit) }
	if last == 0 {
		r.Headline = fmt.Sprintf("%s is %s today, and no later year could be valued.", quoted(own.label), amount(0))
		return
	}
	opening := "If the coming years repeat the markets of"
	if !slices.ContainsFunc(p.accounts, func(a annuity.Account) bool { return a.Funds.Variable() > 0 || a.Contract.Index != nil }) {
		opening = "Markets do not affect the fixed account. As it earns interest from"
	}
	r.Headline = fmt.Sprintf("%s %d to %d, %s goes from %s today to ", opening, p.fromYear, p.year(last), quoted(own.label), amount(0))
	switch {
	case distance(farthest) == distance(last):
		r.Headline += amount(last) + "."
	case farthest == peak:
		r.Headline += fmt.Sprintf("a peak of %s %s.", amount(peak), p.when(peak))
	default:
		r.Headline += fmt.Sprintf("a low of %s %s.", amount(farthest), p.when(farthest))
	}
}
