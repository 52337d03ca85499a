package illustration_test

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/history"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
	"github.com/reservelab/reservelab/engine/report"
)

func statement() form.Case { return enginetest.Example("illustration-statement") }

func wantText(t *testing.T, got string, pieces ...string) {
	t.Helper()
	for _, piece := range pieces {
		if !strings.Contains(got, piece) {
			t.Errorf("%q lacks %q", got, piece)
		}
	}
}

func TestAStatementIsAnsweredInThreeSentences(t *testing.T) {
	r := enginetest.Run(t, statement())
	check.Same(t, "today", enginetest.Figure(t, r, "death_benefit_today"), 268_900)
	check.Near(t, "a year", enginetest.Figure(t, r, "yearly_cost"), 6300.85, 1e-6)
	wantText(t, r.Advice.Lead(), "your heirs would get $268,900, which is $37,500 more than your account value.",
		"costs you $6,301 a year, of which $1,210 is for the death benefit rider.", "Keeping the rider protects")
	if numbers := regexp.MustCompile(`\d[\d,]*`).FindAllString(r.Advice.Lead(), -1); len(numbers) > 8 {
		t.Errorf("the lead has %v", numbers)
	}
	for _, ref := range enginetest.CheckWorking(t, r) {
		if slices.Contains([]string{"death_benefit_today", "yearly_cost", "rider_cost"}, ref.String()) {
			t.Errorf("%s has no working", ref)
		}
	}
	wantText(t, fmt.Sprint(r.Advice.Choices.Groups[0]), "On $31,400 gain", "Enter your tax rate", "Enter a new contract")
	if tax := r.Table("choices").Column("tax_today"); tax.At(3) != nil {
		t.Errorf("with no rates, the tax on cashing out is %v", tax.At(3))
	}
}

func TestTaxChangesTheMainFigures(t *testing.T) {
	before := enginetest.Run(t, statement())
	after := enginetest.Run(t, statement().With("illustration.tax", object{"income": 0.24, "investment": 0.15}))
	wantText(t, after.Advice.Lead(), "they would keep $252,364 after tax", "On average, after tax")
	check.Same(t, "tax on cashing out", enginetest.Column(t, after, "choices", "tax_today")[3], 0.24*31_400)
	check.Same(t, "a released figure", enginetest.Figure(t, after, "average_gain"),
		enginetest.Figure(t, before, "average_gain"))
	enginetest.CheckWorking(t, after)

	// All that pre-tax money pays is taxed alike, so the rider's gain falls by exactly the rate.
	ira := enginetest.Run(t, statement().With("illustration.tax", object{"income": 0.24, "qualified": true}))
	check.Near(t, "an IRA's gain", enginetest.Figure(t, ira, "average_gain_after_tax"),
		0.76*enginetest.Figure(t, before, "average_gain"), 1e-6)
	check.Same(t, "an IRA's tax", enginetest.Column(t, ira, "choices", "tax_today")[3], 0.24*231_400)
	for row, heirs := range enginetest.Column(t, before, "choices_by_market", "heirs") {
		check.Near(t, "an IRA's heirs", enginetest.Column(t, ira, "choices_by_market", "heirs")[row], 0.76*heirs, 1e-6)
	}
}

// outcome is what one choice comes to in one market: for the heirs, in cash, and in withdrawals.
type outcome [3]float64

// fourChoices follows the owner below through some years of returns, with none of the engine's rules. It also returns
// what the markets are ranked by.
func fourChoices(returns []float64) (choices [4]outcome, rank float64) {
	const income, investment, fund, withdrawal, cash = 0.25, 0.15, 0.005, 40.0, 0.95 * 1300
	var spending []float64
	hold := func(account, base, charge, rider float64) (o outcome, gross float64) {
		basis := 1000.0
		spending = nil
		for _, r := range returns {
			account = account*(1+r-charge-fund) - rider*base
			taxed := min(withdrawal, max(0, account-basis))
			basis -= withdrawal - taxed
			spending = append(spending, withdrawal-income*taxed)
			base *= 1 - withdrawal/account
			account -= withdrawal
			if rider > 0 {
				base = max(base, account)
			}
		}
		net := func(x float64) float64 { return x - income*max(0, x-basis) }
		return outcome{net(max(account, base)), net(account), enginetest.Sum(spending)}, account
	}
	choices[1], rank = hold(1300, 0, 0.01, 0)
	choices[2], _ = hold(cash, 0, 0.003, 0)
	choices[0], _ = hold(1300, 1500, 0.01, 0.004)
	value, losses := cash-income*(cash-1000), 0.0
	for year, r := range returns {
		earned := value * (r - fund)
		value += earned - investment*max(0, earned-losses) - spending[year]
		losses = max(0, losses-earned)
	}
	choices[3] = outcome{value, value, enginetest.Sum(spending)}
	return choices, rank
}

func TestTheFourChoicesMatchAnIndependentCalculation(t *testing.T) {
	const years, fifth = 5, 20
	c := illustrated(t, 1000, `, "duration": 2, "funds": {"equity": 1300}, "surrender": {"rates": [0.05, 0.05]},
		"charges": {"admin": 0.01, "fund": 0.005, "death_benefit": 0.004, "death_benefit_on": "base"},
		"death_benefit": {"ratchet": {"base": 1500}}, "withdrawals": [{"year": 3, "through_year": 10, "amount": 40}]`, "0")
	r := enginetest.Run(t, c.With("market", unscaledStretches).With("illustration", object{
		"death_age": 62.0 + years,
		"tax":       object{"income": 0.25, "investment": 0.15},
		"exchange":  object{"charges": object{"admin": 0.003, "fund": 0.005}},
	}))
	for key, want := range map[string][]float64{
		"cost_today":  {0, 0, 65, 65},
		"tax_today":   {0, 0, 0, 58.75},
		"yearly_cost": {19.5 + 6, 19.5, 0.008 * 1235, 0.005 * 1176.25},
		"heirs_today": {1375, 1225, 1176.25, 1176.25},
	} {
		for row := range want {
			check.Same(t, fmt.Sprint(key, " of choice ", row), enginetest.Column(t, r, "choices", key)[row], want[row])
		}
	}

	type market struct {
		choices [4]outcome
		rank    float64
	}
	record := history.Years()
	markets := make([]market, len(record))
	for start := range markets {
		returns := make([]float64, years)
		for year := range returns {
			returns[year] = record[(start+year)%len(record)][annuity.Equity]
		}
		markets[start].choices, markets[start].rank = fourChoices(returns)
	}
	slices.SortFunc(markets, func(a, b market) int { return cmp.Compare(a.rank, b.rank) })
	for place, from := range []int{0, 39, 78} {
		for choice := range 4 {
			for part, key := range []string{"heirs", "cash", "withdrawals"} {
				want := 0.0
				for _, m := range markets[from : from+fifth] {
					want += m.choices[choice][part] / fifth
				}
				check.Near(t, fmt.Sprint(key, " of choice ", choice, " in fifth ", place),
					enginetest.Column(t, r, "choices_by_market", key)[4*place+choice], want, 1e-6)
			}
		}
	}
}

func TestCashingOutLosesAnIncomeThatOutlastsTheAccount(t *testing.T) {
	c := enginetest.Parse(t, `{"method": "illustration", "illustration": {"death_age": 70}, "contract": {"issue_age": 60,
		"maturity_age": 75, "premium": 1000, "duration": 1, "funds": {"fixed": 300}, "guaranteed_rates": [0],
		"living_benefit": {"withdrawal": {"rate": 0.05, "from_year": 2, "for_life": true, "base": 1000}}}}`)
	r := enginetest.Run(t, c)
	drawn := enginetest.Column(t, r, "choices_by_market", "withdrawals")
	check.Same(t, "nine payments if it is kept", drawn[0], 450)
	check.Same(t, "only the account if the rider is dropped", drawn[1], 300)
	check.Same(t, "only the account if it is cashed out", drawn[2], 300)
	wantText(t, fmt.Sprint(r.Advice.Choices.Groups), "$450 drawn $0 cash",
		"Guaranteed income [{$50  a year from 62, before tax  } {None    } {Needs a quote    } {None    }]")
}

func TestAnExchangeStartsWithTheCoverThatItGivesUp(t *testing.T) {
	c := statement().With("illustration.exchange", object{"charges": object{"fund": 0.009}})
	for want, c := range map[string]form.Case{
		"Exchanging gives up $37,500 of death benefit":            c,
		"Exchanging gives up the present death benefit guarantee": c.With("contract.account_value", 268_900),
	} {
		if verdict := enginetest.Run(t, c).Advice.Exchange[0]; !strings.HasPrefix(verdict, want) {
			t.Error(verdict)
		}
	}
}

func TestTheSliderStartsAtToday(t *testing.T) {
	r := enginetest.Run(t, statement().With("illustration.death_age", 72))
	if s := r.Slider; s.Min != 72 || s.Value != 72 || slices.ContainsFunc(r.Notes, func(n report.Note) bool { return n.Warning }) {
		t.Errorf("%+v, with %v", s, r.Notes)
	}
	wantText(t, r.Advice.Path, "A death today would pay $268,900")
	later := enginetest.Run(t, statement()).Advice
	if r.Advice.Verdict != later.Verdict || r.Advice.Worth != later.Worth {
		t.Errorf("the age at death changes %q to %q", later.Verdict, r.Advice.Verdict)
	}
}

func TestTheReplayOf2008HasItsWholeFallAndItsCalendarYears(t *testing.T) {
	for name, row := range map[string]int{"illustration-client": 0, "illustration-statement": 1} {
		c := enginetest.Example(name).With("contract.allocation", object{"equity": 1.0})
		r := enginetest.Run(t, c)
		r = enginetest.Run(t, c.Apply(r.Shortcuts[r.Advice.Crisis].Changes))
		check.Same(t, "the ledger", enginetest.Column(t, r, "ledger", "calendar_year")[row], 2008)
		check.Same(t, "the chart", r.Charts[0].Points[row+1], 2008)
		check.Near(t, "the fall", enginetest.Column(t, r, "ledger", "gross_return")[row], -0.3655, 1e-9)
		// The buyer has 100,000 × (1 − 0.3655 − 0.0205) − 350 left, and the owner's step-up stays at 268,900.
		wantText(t, r.Advice.Path, "In a repeat of 2008, your account would go from about",
			[]string{"about $100,000 to about $61,", "would still get about $269,000."}[row])
	}
}

func TestASteadyMarketThatDisagreesIsExplained(t *testing.T) {
	c := enginetest.Example("illustration-client")
	wantText(t, enginetest.Run(t, c).Advice.Steady, "“Annual step-up” loses money at a steady 6% and yet gains in middling")
	if steady := enginetest.Run(t, enginetest.Fault(t, "all-fixed-crash")).Advice.Steady; steady != "" {
		t.Error(steady)
	}
}

func TestARequiredDistributionIsGivenInDollars(t *testing.T) {
	c := illustrated(t, 246_000, `, "required_distributions": {"from_age": 75}`, "0").
		With("contract.issue_age", 74).With("contract.maturity_age", 78)
	rider := func(rate float64) form.Case {
		return c.With("contract.living_benefit.withdrawal", object{"rate": rate, "for_life": true})
	}
	for want, c := range map[string]form.Case{
		"You draw no other income":                 c,
		"Your income of about $12,300 covers that": rider(0.05),
		"Your income falls short by about $2,620":  rider(0.03),
	} {
		wantText(t, enginetest.Run(t, c).Advice.Distributions, "At 75 the law requires you to withdraw about $10,000.", want)
	}
}

func TestAHandoutGivesNoInstructionAboutTheForm(t *testing.T) {
	r := enginetest.Run(t, statement().With("contract.death_benefit.ratchet.base", nil).With("market.average", 0.12))
	words := fmt.Sprint(r.Handout.Passages)
	wantText(t, words, "your adviser must check the markets assumed and the guaranteed death benefit.")
	if found := regexp.MustCompile(`(?i)\b(enter|tick|untick|give its|lower it)\b|contract\.[a-z]`).FindString(words); found != "" {
		t.Errorf("the handout has %q", found)
	}
}

func TestTheHandoutsYearsWithNoGrowthBearTheMaximumCharge(t *testing.T) {
	r := enginetest.Run(t, illustrated(t, 1000,
		`, "death_benefit": {"return_of_premium": {}}, "charges": {"death_benefit": 0.01, "death_benefit_maximum": 0.02}`, "0"))
	check.Same(t, "with the rider", enginetest.Column(t, r, "designs_no_growth", "account_value")[0], 980)
	check.Same(t, "with no guarantee", enginetest.Column(t, r, "designs_no_growth", "design_0")[0], 1000)
	wantText(t, fmt.Sprint(r.Handout.Terms), "may raise the charge for it to 2%")
}

func TestASmallWithdrawalIsNotRoundedToThousands(t *testing.T) {
	c := enginetest.Parse(t, `{"method": "illustration", "illustration": {"death_age": 64}, "contract": {"issue_age": 60,
		"maturity_age": 66, "premium": 100000, "funds": {"equity": 100000}, "death_benefit": {"return_of_premium": {}},
		"withdrawals": [{"year": 3, "amount": 9500}]}, "market": {"returns": [0.06]}}`)
	wantText(t, fmt.Sprint(enginetest.Run(t, c).Advice.Choices.Groups), "$9,500 drawn")
}

func TestAnIncomeClientsFirstChartIsOfTheIncome(t *testing.T) {
	r := enginetest.Run(t, enginetest.Parse(t, `{"method": "illustration", "contract": {"issue_age": 60,
		"maturity_age": 66, "premium": 100000, "funds": {"equity": 100000},
		"living_benefit": {"withdrawal": {"rate": 0.3, "from_year": 1, "for_life": true}}},
		"market": {"returns": [0.06]}}`))
	chart := r.Advice.Outlooks[0].Chart
	wantText(t, r.Handout.Chart.Title, "Your guaranteed income")
	// With no growth and no charges, the account meets three payments of $30,000 and a third of the next.
	for i, own := range []float64{30000, 30000, 30000, 10000, 0, 0} {
		check.Same(t, "the age", chart.Points[i], float64(61+i))
		check.Same(t, "from the account", chart.Series[0].Values[i], own)
		check.Same(t, "the income", chart.Series[1].Values[i], 30000)
	}
}
