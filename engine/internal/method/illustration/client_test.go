package illustration_test

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
	"github.com/reservelab/reservelab/engine/internal/method/illustration"
)

type (
	object = enginetest.Object
	array  = enginetest.Array
)

func TestTheFirstDistributionAt75On246000Is10000(t *testing.T) {
	c := illustrated(t, 246_000, `, "required_distributions": {"from_age": 75}, "surrender": {"rates": [0.1, 0.1]}`,
		"0.1")
	c = c.With("contract.issue_age", 74).With("contract.maturity_age", 121)
	r := enginetest.Run(t, c)
	withdrawals := enginetest.Column(t, r, "ledger", "withdrawal")
	check.Same(t, "at 75", withdrawals[0], 10_000)
	check.Same(t, "at 76", withdrawals[1], (246_000*1.1-10_000)/23.7)
	check.Same(t, "at 121", withdrawals[46], enginetest.Column(t, r, "ledger", "account_value")[45]/2)

	planned := enginetest.Run(t, c.With("contract.withdrawals", array{object{"age": 75.0, "amount": 4000.0}}))
	check.Same(t, "the top-up", enginetest.Column(t, planned, "ledger", "required_distribution")[0], 6000)
	check.Same(t, "only the plan is charged", enginetest.Column(t, planned, "ledger", "withdrawal")[0], 10_000-400)

	taxed := enginetest.Run(t, c.With("illustration.tax", object{"income": 0.25, "qualified": true}))
	check.Same(t, "all of it is income", enginetest.Column(t, taxed, "after_tax", "spendable")[0], 7500)
	check.Same(t, "and all that heirs get", enginetest.Column(t, taxed, "after_tax", "death_benefit")[0], 0.75*260_600)
}

func TestAChargeOnTheBaseDoesNotFallWithTheAccount(t *testing.T) {
	c := illustrated(t, 1000,
		`, "death_benefit": {"roll_up": {"rate": 0.1}}, "living_benefit": {"withdrawal": {"rate": 0.05, "from_year": 9}},
		"charges": {"death_benefit": 0.01, "death_benefit_on": "base",
			"living_benefit": 0.02, "living_benefit_on": "base", "living_benefit_ends_at_age": 61}`,
		"-0.5",
	)
	values := enginetest.Column(t, enginetest.Run(t, c), "ledger", "account_value")
	check.Same(t, "first year", values[0], 500-11-20)
	check.Same(t, "second year", values[1], 469.0/2-12.1)

	late := c.With("contract.duration", 0.75).With("contract.funds.equity", 1000).With("market.returns", array{0.0})
	check.Same(t, "a quarter year", enginetest.Column(t, enginetest.Run(t, late), "ledger", "account_value")[0], 1000-31)
}

func lifetime(t *testing.T, returns string) form.Case {
	return illustrated(t, 1000, `, "living_benefit": {"withdrawal": {"from_age": 65, "for_life": true, "step_up": true,
		"bonus": {"rate": 0.06, "years": 3}, "rates_by_age": [{"from_age": 65, "rate": 0.05}, {"from_age": 62, "rate": 0.04}]}}`, returns)
}

func TestALifetimeBenefitsBaseAndRate(t *testing.T) {
	income := func(c form.Case) float64 {
		return slices.Max(enginetest.Column(t, enginetest.Run(t, c), "ledger", "withdrawal"))
	}
	flat := lifetime(t, "0")
	check.Same(t, "three bonuses", income(flat), 0.05*1180)
	check.Same(t, "two, at the younger rate", income(flat.With("contract.living_benefit.withdrawal.from_age", 63)),
		0.04*1120)
	check.Same(t, "a step-up, then two bonuses", income(lifetime(t, "0.5, -0.5, 0")), 0.05*1620)
	halved := flat.With("contract.withdrawals", array{object{"year": 2.0, "share": 0.5}})
	check.Same(t, "after half is withdrawn",
		enginetest.Column(t, enginetest.Run(t, halved), "workings", "withdrawal_base")[4], 530+30+30)
	enginetest.WantHeadline(t, enginetest.Run(t, flat), "the income rider pays $59 a year from 65 for life.")
}

func couple(t *testing.T) form.Case {
	c := illustrated(t, 1000,
		`, "spouse": {"sex": "female", "issue_age": 57}, "surrender": {"rates": [0.1, 0.1, 0.1, 0.1]},
		"death_benefit": {"roll_up": {"rate": 0.1, "through_age": 62}}`,
		"-0.5, 0",
	)
	return c.With("illustration", object{"death_age": 62.0, "spouse_death_age": 70.0})
}

func TestTheSpouseContinuesAtTheDeathBenefitAndAtHerOwnAge(t *testing.T) {
	r := enginetest.Run(t, couple(t))
	check.Same(t, "the account is raised", enginetest.Column(t, r, "continuation", "surrender_value")[0], 1210)
	check.Same(t, "three more years' roll-up", enginetest.Figure(t, r, "heirs_after_spouse"), 1210*1.331)
	check.Same(t, "against no guarantee", enginetest.Figure(t, r, "gain_after_spouse"), 1210*1.331-500)
	together := enginetest.Run(t, couple(t).With("illustration.spouse_death_age", 59))
	check.Same(t, "dying together", enginetest.Figure(t, together, "heirs_after_spouse"), 1210)

	single := couple(
		t).With("contract.living_benefit.withdrawal", object{"rate": 0.1, "from_year": 3.0, "for_life": true})
	check.Same(t, "a single life's income ends",
		enginetest.Column(t, enginetest.Run(t, single), "continuation", "account_value")[1], 1210)
	joint := single.With("contract.living_benefit.withdrawal.joint", true)
	check.Same(t, "a joint one goes on", enginetest.Column(t, enginetest.Run(t, joint), "continuation", "account_value")[1], 1010)
}

func TestImpossibleInputIsRefusedInPlainWords(t *testing.T) {
	enginetest.WantRefusal(t, couple(t).With("illustration.spouse_death_age", 58),
		"the spouse is 59 when the owner dies at 62")
	enginetest.WantRefusal(t, couple(t).With("contract.spouse", nil), "There is no spouse")
	const terms = "contract.living_benefit.withdrawal."
	enginetest.WantRefusal(t, lifetime(t, "0").With(terms+"from_age", 61),
		"at age 61, but the rider has no rate before age 62")
	enginetest.WantRefusal(t, lifetime(t, "0").With(terms+"from_age", 60), "before the first anniversary, at age 61")
	enginetest.WantRefusal(t, lifetime(t, "0").With(terms+"joint", true), "there is no spouse")
}

func TestAnExchangeIsBoughtWithTheSurrenderValue(t *testing.T) {
	c := illustrated(t, 1200, `, "duration": 2, "funds": {"equity": 1000}, "charges": {"admin": 0.04},
		"surrender": {"rates": [0.1, 0.1]}, "death_benefit": {"return_of_premium": {}}`, "0.04")
	c = c.With("illustration.exchange", object{"surrender": object{"rates": array{0.05, 0.05}}})
	r := enginetest.Run(t, c)
	for key, want := range map[string]float64{
		"charge_paid":            100,
		"new_charge":             45,
		"new_charge_years":       2,
		"death_benefit_given_up": 300,
		"fee_change":             -40,
		// 900 grown at 4% passes 1,000 in the third year, and 1,200 in the eighth.
		"catch_up_age":               65,
		"death_benefit_catch_up_age": 70,
	} {
		check.Same(t, key, enginetest.Figure(t, r, "exchange_"+key), want)
	}
	check.Same(t, "first year", enginetest.Column(t, r, "exchange", "exchange_surrender_value")[0], 900*1.04*0.95)
	check.Same(t, "kept", enginetest.Column(t, r, "exchange", "keep_death_benefit")[0], 1200)

	byAge := enginetest.Run(t, c.With("contract.withdrawals", array{object{"age": 66.0, "amount": 10.0}}))
	check.Same(t, "withdrawals keep their ages", enginetest.Column(t, byAge, "exchange", "exchange_withdrawal")[3], 10)
	dearer := enginetest.Run(t, c.With("illustration.exchange.charges.admin", 0.04))
	if dearer.Figure("exchange_catch_up_age") != nil ||
		!strings.Contains(dearer.Advice.Exchange[0], "never catches up") {
		t.Error(dearer.Advice.Exchange[0])
	}
}

func TestACrashOfStocksSparesTheRest(t *testing.T) {
	c := illustrated(t, 1000, "", "0.02").With("market.crash", object{"year": 1.0, "size": 0.4, "of": "stocks"})
	for class, want := range map[string]float64{"equity": 600, "balanced": 360 + 408, "money_market": 1020} {
		r := enginetest.Run(t, c.With("contract.allocation", object{class: 1.0}))
		check.Same(t, class, enginetest.Column(t, r, "ledger", "account_value")[0], want)
	}
	everyFund := c.With("contract.allocation", object{"money_market": 1.0}).With("market.crash.of", nil)
	enginetest.WantWarning(t, enginetest.Run(t, everyFund), "money market funds too")
}

func TestExploringAMarketLeavesTheFairPictureAlone(t *testing.T) {
	for _, name := range []string{"illustration-client", "illustration-history", "illustration-withdrawal"} {
		c := enginetest.Example(name)
		before := enginetest.Run(t, c)
		for _, shortcut := range before.Shortcuts {
			after := enginetest.Run(t, c.Apply(shortcut.Changes))
			for row, gain := range enginetest.Column(t, before, "many_markets", "average_gain") {
				check.Near(t, shortcut.Label, enginetest.Column(t, after, "many_markets", "average_gain")[row], gain,
					0.002*math.Abs(gain))
			}
			if after.Advice.Odds != before.Advice.Odds {
				t.Errorf("%q changes %q to %q", shortcut.Label, before.Advice.Odds, after.Advice.Odds)
			}
			if after.Shortcuts[2].Label != before.Shortcuts[2].Label {
				t.Errorf("%q moves the crash: %q", shortcut.Label, after.Shortcuts[2].Label)
			}
		}
	}
}

func TestOddsSayWhatTheMarketsAverage(t *testing.T) {
	// The six returns entered compound to 1.15 × 0.65 × 0.9 × 1.06³ = 0.8013, which is a loss of 3.63% a year.
	c := enginetest.Example("illustration-withdrawal").With("market.average", nil)
	r := enginetest.Run(t, c)
	wantText(t, r.Advice.Verdict, "in unusually poor markets that average a loss of 3.63% a year")
	enginetest.WantWarning(t, r, "as the yearly returns entered do")
	wantText(t, r.Advice.Caution, "the markets assumed")

	usual := enginetest.Run(t, c.With("market.average", 0.06)).Advice
	wantText(t, usual.Verdict, "in markets that average 6% a year")
	wantText(t, usual.Worth, "in markets that average 6% a year")
	if usual.Caution != "" {
		t.Errorf("an ordinary average is doubted: %s", usual.Caution)
	}
}

// unscaledStretches gives no average, so that the many markets are plain replays of history.
var unscaledStretches = object{"history": object{"from_year": 2000.0}, "many": "history"}

// Each of the many markets is then a replay of history, so the odds can be rebuilt from ordinary ledgers.
func TestTheOddsAreThoseOfEachMarketsLedger(t *testing.T) {
	c := illustrated(t, 1000, `, "charges": {"death_benefit": 0.01}, "death_benefit": {"return_of_premium": {}}`, "0")
	c = c.With("contract.maturity_age", 61).With("basis.mortality", "1994-va-mgdb-alb")
	const q = 0.010029
	var ahead, gain float64
	for year := 1928.0; year <= 2025; year++ {
		gross := enginetest.Column(t, enginetest.Run(t, c.With("market", object{"history": object{"from_year": year}})), "ledger", "gross_return")[0]
		onDeath := max(1000, 1000*(1+gross-0.01)) - 1000*(1+gross)
		gain += (q*onDeath + (1-q)*-10) / 98
		if onDeath > 0 {
			ahead += q / 98
		}
	}
	r := enginetest.Run(t, c.With("market", unscaledStretches))
	check.Same(t, "chance", enginetest.Figure(t, r, "chance_ahead"), ahead)
	check.Same(t, "average", enginetest.Figure(t, r, "average_gain"), gain)
}

func TestDesignsAreNamedApartAndABargainIsDoubted(t *testing.T) {
	c := enginetest.Example("illustration-client")
	same := c.With("illustration.designs[0].death_benefit", c.Get("contract.death_benefit"))
	names := enginetest.Run(t, same).Table("comparison").Column("design").Texts
	if !slices.Equal(names,
		[]string{"No guarantee", "Annual step-up at 0.35%", "Annual step-up at 0.15%", "5% roll-up"}) {
		t.Error(names)
	}
	enginetest.WantWarning(t, enginetest.Run(t, c.With("contract.charges.death_benefit", 0.001)),
		"gives all that “Return of premium” does")
}

func BenchmarkFourDesigns(b *testing.B) {
	enginetest.TimeValuation(b, illustration.Method(), enginetest.Example("illustration-client"))
}

func TestTheIncomeIsTheSameWhateverTheAgeAtDeath(t *testing.T) {
	c := lifetime(t, "0.06")
	early := enginetest.Column(t, enginetest.Run(t, c.With("illustration.death_age", 62)), "rider_income", "income")
	late := enginetest.Column(t, enginetest.Run(t, c.With("illustration.death_age", 69)), "rider_income", "income")
	if !slices.Equal(early, late) || !slices.IsSorted(early) {
		t.Errorf("%v, then %v", early, late)
	}
	enginetest.WantHeadline(t, enginetest.Run(t, enginetest.Example("illustration-income")), "pays $16,010 a year from 72.")
}

func TestTheSpousesTableAveragesEachFifth(t *testing.T) {
	c := couple(t).With("contract.maturity_age", 61).
		With("illustration", object{"death_age": 61.0, "spouse_death_age": 58.0})
	var accounts []float64
	for year := 1928.0; year <= 2025; year++ {
		r := enginetest.Run(t, c.With("market", object{"history": object{"from_year": year}}))
		accounts = append(accounts, enginetest.Column(t, r, "ledger", "account_value")[0])
	}
	slices.Sort(accounts)
	r := enginetest.Run(t, c.With("market", unscaledStretches))
	heirs := enginetest.Column(t, r, "markets_after_spouse", "heirs")
	check.Same(t, "worst fifth", heirs[0], enginetest.Sum(accounts[:20])/20)
	check.Same(t, "with the roll-up", heirs[1], 1100)
	check.Same(t, "best fifth", heirs[4], enginetest.Sum(accounts[78:])/20)
}

func TestTheLeadingTableAveragesEachFifth(t *testing.T) {
	const years, markets, fifth = 6, 98, 20
	c := illustrated(t, 1000, `, "charges": {"death_benefit": 0.01}, "death_benefit": {"ratchet": {}}`, "0")
	var returns []float64
	for year := 1928; year < 1928+markets; year++ {
		replay := enginetest.Run(t, c.With("market.history.from_year", year))
		returns = append(returns, enginetest.Column(t, replay, "ledger", "gross_return")[0])
	}
	type ending struct{ without, with float64 }
	var endings []ending
	for start := range markets {
		plain, charged, peak := 1000.0, 1000.0, 1000.0
		for year := range years {
			gross := returns[(start+year)%markets]
			plain *= 1 + gross
			charged *= 1 + gross - 0.01
			peak = max(peak, charged)
		}
		endings = append(endings, ending{without: plain, with: peak})
	}
	slices.SortFunc(endings, func(a, b ending) int { return cmp.Compare(a.without, b.without) })

	c = c.With("market", unscaledStretches).With("illustration.death_age", 60+years)
	heirs := enginetest.Column(t, enginetest.Run(t, c), "markets_by_fifth", "heirs")
	for column, from := range []int{0, 39, 78} {
		var mean ending
		for _, e := range endings[from : from+fifth] {
			mean.without += e.without / fifth
			mean.with += e.with / fifth
		}
		check.Same(t, "no guarantee", heirs[2*column], mean.without)
		check.Same(t, "the ratchet", heirs[2*column+1], mean.with)
	}
}

func TestAnExchangeSaysWhatIncomeItGivesUp(t *testing.T) {
	c := illustrated(t, 1000, `, "spouse": {"sex": "female", "issue_age": 60}, "charges": {"admin": 0.01},
		"living_benefit": {"withdrawal": {"rate": 0.05, "joint": true}}`, "0.08")
	later := object{"rate": 0.06, "from_age": 66.0, "for_life": true, "base": 9000.0}
	c = c.With("illustration.exchange", object{"charges": object{"admin": 0.012}})
	r := enginetest.Run(t, c.With("illustration.exchange.living_benefit.withdrawal", later))
	enginetest.WantHeadline(t, r, "gives up $200 of guaranteed withdrawals by maturity")
	enginetest.WantHeadline(t, r, "(with no growth, and the new income starting at 66, not 61) and the spouse's income")
	enginetest.WantNote(t, r, "bases start at its premium")
	// Paying nothing out would let a dearer contract pull ahead, if withdrawals earned nothing.
	enginetest.WantHeadline(t, enginetest.Run(t, c), "never catches up")
}

func TestTermsThatDoNotSuitTheClientAreDoubted(t *testing.T) {
	client := enginetest.Example("illustration-client")
	joint := lifetime(t, "0").With("contract.living_benefit.withdrawal.joint", true)
	for want, c := range map[string]form.Case{
		"for an owner who buys at 81 it never does": client.With("contract.issue_age", 81),
		"can seldom be added later":                 client.With("contract.duration", 3).With("contract.funds.equity", 9e4),
		"the spouse will be only 63":                joint.With("contract.spouse", object{"sex": "female", "issue_age": 58.0}),
		"tick illustration.tax.qualified":           client.With("contract.required_distributions.from_age", 75).With("illustration.tax", object{"income": 0.2, "investment": 0.1}),
	} {
		enginetest.WantWarning(t, enginetest.Run(t, c), want)
	}
	enginetest.WantRefusal(t, couple(t).With("contract.spouse.issue_age", 69), "past the maturity age of 70")
}
