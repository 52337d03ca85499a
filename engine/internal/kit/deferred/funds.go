package deferred

import (
	"math"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/working"
	"github.com/reservelab/reservelab/engine/report"
)

func fundFields() *form.Field {
	return declare.Group("funds", "Account value",
		"What each fund holds on the valuation date. For a new contract, give the premium as it was divided among the funds, before any tax or bonus.",
		assumptions.FundFields(annuity.Fixed, func(class annuity.Class, key, label string) *form.Field {
			return declare.Money(key, label, "The value on the valuation date of "+assumptions.FundHoldings[class]+".")
		})...)
}

func allocationFields() *form.Field {
	return declare.Group("allocation", "Allocation",
		"How the money is divided among the funds, in shares that add up to 100%. It divides a new contract's premium, a total account value and any later payments. If it is left out, later payments follow the account's present mix.",
		assumptions.FundFields(annuity.Fixed, func(class annuity.Class, key, label string) *form.Field {
			return declare.Share(key, strings.TrimSuffix(label, " account")+" share",
				"The share of the money that goes to "+assumptions.FundHoldings[class]+".")
		})...)
}

func readFunds(v form.Values, c *annuity.Contract) {
	var hasFunds bool
	c.Funds, hasFunds = readAccount(v)
	if c.Funds.Total() > 0 && !movesMoney(c) {
		v.SetAside("allocation", "the account value is given fund by fund, and no new money or transfer follows")
		c.Allocation = c.Funds.Shares()
		return
	}
	c.Allocation = assumptions.ReadFunds(v.Group("allocation"), annuity.Fixed)
	switch {
	case !assumptions.GivesAnyFund(v.Group("allocation")):
		c.Allocation = c.Funds.Shares()
		if !hasFunds {
			v.Refuse("funds",
				"The account value is missing. Give the value of at least one fund. For a new contract, an allocation is enough.")
		} else if c.Funds.Total() == 0 {
			c.Allocation[annuity.Fixed] = 1
		}
	case !addsUp(v, c.Allocation):
	case !hasFunds && c.Duration > 0 && v.Has("issue_date"):
		v.Refuse("account_value", "Total account value is missing. Give what the account is worth on the valuation date.")
	case !hasFunds && c.Duration > 0:
		v.Refuse("funds",
			"The account value is missing, and after %v years it cannot be worked out from the premium. Give the total account value, or the value of each fund.",
			c.Duration)
	case !hasFunds && c.AveragingMonths > 0:
		c.Funds[annuity.Fixed] = c.Premium
	case !hasFunds:
		for class, share := range c.Allocation {
			c.Funds[class] = c.Premium * share
		}
	}
	if c.Duration*12 < float64(c.AveragingMonths) && c.Allocation[annuity.Fixed] > 0 {
		v.Refuse("averaging_months",
			"Dollar cost averaging empties the fixed account over %d months, but the allocation puts %s back in that account. Allocate to the variable funds only.",
			c.AveragingMonths, display.Percent(c.Allocation[annuity.Fixed]))
	}
}

func isWhole(shares float64) bool { return math.Abs(shares-1) <= 1e-9 }

// addsUp reports whether an allocation's shares make a whole, and refuses them if they do not.
func addsUp(v form.Values, shares annuity.Funds) bool {
	whole := isWhole(shares.Total())
	if !whole {
		v.Refuse("allocation", "The shares add up to %s. Make them add up to 100%%.", display.Percent(shares.Total()))
	}
	return whole
}

// movesMoney reports whether anything after the valuation date can be split by the allocation.
func movesMoney(c *annuity.Contract) bool {
	averaging := c.Duration*12 < float64(c.AveragingMonths)
	return averaging || c.PaysPremiumsAfter(c.Duration) || c.RebalanceEvery+c.RebalanceMonths > 0 || c.Living.Elected()
}

const nothingFixed = "nothing is in the fixed account"

func holdsFixed(c *annuity.Contract) bool {
	return c.Funds[annuity.Fixed] > 0 || c.Allocation[annuity.Fixed] > 0
}

func readFixedTerms(v form.Values, c *annuity.Contract) {
	if holdsFixedAccount(c) {
		c.GuaranteedRates = v.Series("guaranteed_rates")
	} else {
		v.SetAside("guaranteed_rates", nothingFixed)
	}
}

func readRebalancing(v form.Values, c *annuity.Contract, parts Parts) {
	switch {
	case !parts.has(Rebalancing):
		declare.SetAsideAll(v, "this reserve grows every variable fund at the same rate", "rebalance_every",
			"rebalance_months")
	case v.Has("rebalance_months"):
		v.SetAside("rebalance_every", "the funds are rebalanced by months")
		c.RebalanceMonths = v.Integer("rebalance_months")
		if 12%c.RebalanceMonths != 0 {
			v.Refuse("rebalance_months",
				"%d months do not divide a year evenly. Give 1 for monthly, 3 for quarterly or 6 for half-yearly.",
				c.RebalanceMonths)
		}
	default:
		c.RebalanceEvery = v.Integer("rebalance_every")
	}
}

// GuaranteedRate is the fixed account's rate in a year.
func (w Writer) GuaranteedRate(year int) working.Expr {
	if w.Contract.Index == nil && w.GivesIndex() {
		return working.Cell(CreditsTable+".rate", year-int(w.Contract.Duration))
	}
	return w.Entry("guaranteed_rates", max(0, min(year, len(w.Contract.GuaranteedRates))-1))
}

// SumOver adds up some classes' inputs in the funds or in the allocation. If the case gives only the total account
// value, the funds are their shares of that total.
func (w Writer) SumOver(group string, classes []annuity.Class) working.Expr {
	if group == "funds" && w.Values.Gives("contract.account_value") &&
		!assumptions.GivesAnyFund(w.Values.Group("contract").Group("funds")) {
		return working.Times(w.In("account_value"), w.SumOver("allocation", classes))
	}
	total := working.Zero
	for _, class := range classes {
		total = working.Plus(total, w.In(group+"."+assumptions.FundClasses[class].Value))
	}
	return total
}

// Today is some classes' value on the valuation date.
func (w Writer) Today(classes ...annuity.Class) working.Expr {
	if w.GivesIndex() {
		return w.indexedToday(classes)
	}
	c, premium := w.Contract, working.Input("contract.premium")
	given, total := w.SumOver("funds", classes), w.SumOver("funds", assumptions.EveryClass)
	switch added := w.invested(1); {
	case total.IsZero() && c.AveragingMonths > 0:
		if !slices.Contains(classes, annuity.Fixed) {
			return working.Zero
		}
		return working.Times(premium, added)
	case total.IsZero():
		return working.Times(premium, w.SumOver("allocation", classes), added)
	case c.Duration > 0 || added.IsOne() || given.IsZero():
		return given
	}
	share := working.Over(given, total)
	if c.Funds.Total() == 0 {
		share = working.OverOrZero(given, total)
	} else if given.Equal(total) {
		share = working.One
	}
	bonus, tax := working.Times(premium, w.bonusRate(1), share), working.Times(premium, w.In("charges.premium_tax"),
		share)
	return working.Minus(working.Plus(given, bonus), tax)
}

// Share is some classes' part of new money.
func (w Writer) Share(classes ...annuity.Class) working.Expr {
	funds, total := w.SumOver("funds", classes), w.SumOver("funds", assumptions.EveryClass)
	switch {
	case !w.SumOver("allocation", assumptions.EveryClass).IsZero():
		return w.SumOver("allocation", classes)
	case w.Contract.Funds.Total() == 0 || w.GivesIndex():
		return working.Unknown
	case funds.IsZero():
		return working.Zero
	case funds.Equal(total):
		return working.One
	}
	return working.Group(working.Over(funds, total))
}

// Drifts reports whether a contract holds several variable funds, and never brings them back to its allocation.
func Drifts(c *annuity.Contract) bool {
	start := c.Open()
	return c.RebalanceEvery == 0 && c.RebalanceMonths == 0 && len(assumptions.ClassesHeld(new(start.VariableMix()))) > 1
}

// FundsInWords says how the money is invested.
func FundsInWords(c *annuity.Contract) (s display.Sentences) {
	var mix []string
	shares := new(c.OwnFunds()).Shares()
	if c.AveragingMonths > 0 && c.Duration == 0 {
		shares = c.Allocation
	}
	for _, class := range assumptions.ClassesHeld(&shares) {
		name := strings.ToLower(assumptions.FundClasses[class].Label)
		if plain, has := map[string]string{"equity": "stocks", "bond": "bonds"}[name]; has {
			name = plain
		}
		mix = append(mix, report.Rate.Brief(shares[class])+" "+name)
	}
	s = IndexInWords(c)
	s.AddIf(len(mix) > 0 && c.Index != nil, "The rest of the money is invested as %s.", display.List(mix, "and"))
	s.AddIf(len(mix) > 0 && c.Index == nil, "The money is invested as %s.", display.List(mix, "and"))
	s.AddIf(c.AveragingMonths > 0, "It moves from the fixed account into those funds over the first %s.",
		display.Count(c.AveragingMonths, "month"))
	s.AddIf(Drifts(c), "The funds are never rebalanced.")
	s.AddIf(c.RebalanceEvery > 0, "The funds are rebalanced %s.", every(c.RebalanceEvery, "year"))
	s.AddIf(c.RebalanceMonths > 0, "The funds are rebalanced %s.", every(c.RebalanceMonths, "month"))
	s.AddIf(len(c.GuaranteedRates) > 0, "The fixed account earns %s in successive years, and the last rate continues.",
		Percents(c.GuaranteedRates))
	return s
}
