package illustration

import (
	"github.com/reservelab/reservelab/engine/internal/annuity"
	"github.com/reservelab/reservelab/engine/internal/history"
	"github.com/reservelab/reservelab/engine/internal/illustrate"
	"github.com/reservelab/reservelab/engine/internal/kit/each"
	"github.com/reservelab/reservelab/engine/internal/kit/pick"
	"github.com/reservelab/reservelab/engine/report"
)

// picture is the fair one: every design in poor, middling and good markets, and over all.
// No path that the user chose is in it.
type picture struct {
	// average is what the mix compounds at over all the markets, before charges, and historic what it really did.
	average, historic float64
	count             int
	// atDeath averages the markets by fifths. Markets holds one of each fifth, for what needs a single path.
	atDeath []cell
	markets []market
	// afterSpouse is nil unless the spouse continues. spouseGain is the contract's own mean gain by then.
	afterSpouse []cell
	spouseGain  float64
	// incomes starts with no growth. It is nil without an income rider.
	incomes []riderIncome
	// odds has an entry for each design. The first, for no guarantee, is zero.
	odds []illustrate.Odds
	// incomeOdds is the chance that the insurer ever pays towards a guaranteed income.
	incomeOdds float64
	// steady earns the average every year.
	noGrowth, steady market
}

// market is the designs, followed through one market.
type market struct {
	name string
	// from is the calendar year whose ups and downs it starts with. average is its return up to the age compared.
	from    int
	average float64
	designs []design
	path    illustrate.Markets
}

// ranks places the three markets among the many, by what the family has with no guarantee at the age compared.
var ranks = []struct {
	name       string
	percentile float64
	// yearByYear is set if the handout follows it to maturity.
	yearByYear bool
}{
	{name: "Poor", percentile: 0.1, yearByYear: true},
	{name: "Middling", percentile: 0.5, yearByYear: true},
	{name: "Good", percentile: 0.9},
}

// follow takes the designs through a market: to maturity if whole, and otherwise only to the age compared.
func (il *illustration) follow(name string, path illustrate.Markets, whole bool) market {
	m := market{name: name, path: path}
	for i, d := range il.designs {
		years := il.death + 1
		if whole || il.exchange != nil && i == il.ownIndex {
			years = len(d.years)
		}
		m.designs = append(
			m.designs,
			design{name: d.name, contract: d.contract, years: illustrate.FollowFor(d.contract, path, years)},
		)
	}
	return m
}

func (il *illustration) newPicture() *picture {
	start := il.own.contract.Open()
	mix := start.VariableMix()
	p := &picture{historic: illustrate.HistoricAverage(mix), odds: make([]illustrate.Odds, len(il.designs))}
	p.average = il.averageReturn(p.historic)
	p.noGrowth = il.follow("No growth", (&illustrate.Path{}).Market, true)
	p.steady = il.follow("Steady", (&illustrate.Path{Returns: annuity.Repeating{p.average}}).Market, false)
	many := illustrate.NewMany(mix, p.average)
	p.count = pick.If(il.followsMarket(il.own.contract), many.Count(), 1)
	results, incomes := il.tally(p, many)
	if guaranteesIncome(il.own.contract) {
		p.incomes = []riderIncome{il.incomeOf(p.noGrowth.designs[il.ownIndex].years)}
		p.incomes[0].market = p.noGrowth.name
	}
	if p.count == 1 {
		p.markets = []market{p.noGrowth}
		p.markets[0].name = atGuaranteedRates
		return p
	}
	for _, rank := range ranks {
		chosen := illustrate.Typical(results, rank.percentile)
		m := il.follow(rank.name, many.Market(chosen), rank.yearByYear)
		m.from = history.FirstYear + chosen
		m.average = results[chosen].Earned
		p.markets = append(p.markets, m)
	}
	if p.incomes != nil {
		p.incomes = append(p.incomes, rankedIncomes(incomes)...)
	}
	return p
}

const atGuaranteedRates = "At the guaranteed rates"

func (p *picture) steadily() string {
	return pick.If(p.count == 1, atGuaranteedRates, "At a steady "+report.Rate.Brief(p.average))
}

func (p *picture) middling() *market { return &p.markets[len(p.markets)/2] }

// averageReturn is the case's own average, or else that of its yearly returns, or else history's.
func (il *illustration) averageReturn(historic float64) float64 {
	switch {
	case il.hasAverage:
		return il.average
	case len(il.market.Returns) == 0:
		return historic
	case len(il.market.Returns) == 1:
		return il.market.Returns[0]
	}
	growth := 1.0
	for year := range len(il.own.years) {
		growth *= 1 + il.market.Returns.At(year+1)
	}
	return annuity.Compound(growth-1, 1/float64(len(il.own.years))) - 1
}

// tally fills in the odds and the averages. For each market it returns how things stand with no guarantee at the age
// compared, and the contract's own income.
func (il *illustration) tally(p *picture, many *illustrate.Many) ([]illustrate.Result, []riderIncome) {
	weights := il.deathWeights(p.count)
	starts := each.Map(il.designs, func(d design) annuity.Account { return d.contract.Open() })
	var spouse *spouseTally
	if il.continues() {
		spouse = il.newSpouseTally(many, p.count)
	}
	results := make([]illustrate.Result, p.count)
	incomes := make([]riderIncome, p.count)
	atDeath := il.newCells(p.count)
	outcomes := make([]illustrate.Outcome, len(il.designs))
	for market := range p.count {
		for i := range outcomes {
			outcomes[i].Begin(&starts[i])
			many.Extend(&outcomes[i], market, il.death+1)
			atDeath[market][i] = cellOf(&outcomes[i])
			if i == 0 {
				results[market] = outcomes[0].SoFar()
			}
			if il.continues() {
				spouse.follow(market, i, &outcomes[i])
			}
			many.Finish(&outcomes[i], market)
			p.odds[i].Add(&outcomes[i], &outcomes[0], weights)
		}
		results[market].Average = many.Average(market, il.death+1)

		own := &outcomes[il.ownIndex]
		incomes[market].first = own.FirstIncome
		if il.own.contract.Living.Withdrawal == nil {
			incomes[market].first = il.incomeAtMaturity(&own.Account)
		}
		if own.EmptyFrom >= 0 {
			incomes[market].runsOut = il.own.years[own.EmptyFrom].Age
		}
		row := own.InsurerPaysFrom
		if row < 0 && own.Account.GuaranteedIncome()*il.price > own.Account.Value() {
			row = len(il.own.years) - 1
		}
		if row >= 0 {
			p.incomeOdds += il.eitherAlive(row) / float64(p.count)
		}
	}
	p.atDeath = il.byFifth(atDeath)
	if il.continues() {
		il.sumUpSpouse(p, spouse)
	}
	return results, incomes
}

// deathWeights returns the chance of one market and of a death in each year, and last of reaching maturity.
// With no mortality table, death comes at the age compared.
func (il *illustration) deathWeights(markets int) []float64 {
	weights := make([]float64, len(il.own.years)+1)
	if il.alive == nil {
		weights[il.death] = 1 / float64(markets)
		return weights
	}
	before := 1.0
	for row, alive := range il.alive {
		weights[row] = (before - alive) / float64(markets)
		before = alive
	}
	weights[len(il.alive)] = before / float64(markets)
	return weights
}

// eitherAlive returns the chance that a life which the income covers reaches a row.
func (il *illustration) eitherAlive(row int) float64 {
	if il.alive == nil {
		return 1
	}
	c := il.own.contract
	alive := il.alive[row]
	if w := c.Living.Withdrawal; w != nil && w.Joint {
		alive += (1 - alive) * il.spouse.Alive(c.Duration, il.own.years[row].Ending.Time)
	}
	return alive
}
