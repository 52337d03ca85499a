package method

import (
	"math"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/annuity"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/input"
	"github.com/reservelab/reservelab/engine/internal/mortality"
	"github.com/reservelab/reservelab/engine/report"
)

// addNotes says what a formula reserve leaves out of the contract, and why.
func (r *reserving) addNotes(out *report.Report) {
	c := r.written
	addContractNotes(out, c)
	if len(c.Withdrawals) > 0 {
		out.Notef("Planned withdrawals are left out: a statutory reserve assumes the choices that cost the insurer most, not the ones that the owner plans.")
	}
	if slices.ContainsFunc(c.Premiums, func(p annuity.Payment) bool { return !p.Required && float64(p.ThroughYear-1) >= c.Duration }) {
		out.Notef("Future premiums that the contract does not require are left out, as CARVM prescribes.")
	}
	if c.Living.Elected() || c.Charges.LivingBenefit > 0 {
		out.Warnf("Living benefits and their charge are not in this reserve: they pay after poor markets, which a projection at the valuation rate cannot show. Methods vaglb and guarantee_cost value them.")
	}
	if r.values.Group("contract").Has("payout") {
		out.Notef("The income at maturity is priced at assumed rates, not guaranteed ones, so it does not change the reserve. Guaranteed purchase rates would.")
	}
	for year := max(1, r.start.Year); year < min(c.Term(), len(c.Surrender.Rates)+1); year++ {
		if fall := c.Surrender.Rates.At(year) - c.Surrender.Rates.At(year+1); fall > 0.0200001 {
			out.Notef("The surrender charge falls by %s points after year %d. Such a cliff lifts the reserve above the surrender value as it nears.", display.Short(100*fall, 2), year)
			break
		}
	}
	offerValuationRate(out, r.values, r.law)
	addMortalityNote(out, r.values)
}

// addContractNotes flags the terms that are valid but probably not what was meant.
func addContractNotes(out *report.Report, c *annuity.Contract) {
	if total := c.Funds.Total(); c.Duration == 0 && math.Abs(total-c.Premium) > 0.005 {
		out.Warnf("The contract is new, but its funds add up to %s and its premium is %s. Check that the difference is meant.", display.Dollars(total), display.Dollars(c.Premium))
	}
	if len(c.GuaranteedRates) == 0 && c.Funds[annuity.Fixed] > 0 {
		out.Warnf("The fixed account has no guaranteed rates, so it earns nothing. Give them in contract.guaranteed_rates.")
	}
	if slices.ContainsFunc(c.Withdrawals, func(p annuity.Payment) bool { return float64(p.Year) <= c.Duration }) {
		out.Warnf("Withdrawals dated on or before the valuation date are not made again. The account value, premium and bases in the case should already allow for them.")
	}
}

// addBaseWarnings flags death benefit bases that the case leaves to a guess, or that break their own cap.
func addBaseWarnings(out *report.Report, start *annuity.Account, result string) {
	c := start.Contract
	for kind := annuity.Ratchet; kind < annuity.BaseKinds; kind++ {
		if base := c.DeathBenefit.Bases[kind]; base.Elected && !base.Given && c.Duration > 0 {
			name := input.BaseKeys[kind]
			out.Warnf("The %s is in force but has no base, so the premium stands in for it. If it has stepped up, the %s may be too low: give its base today (contract.death_benefit.%s.base).",
				strings.ToLower(name.Label), result, name.Value)
		}
	}
	if base := c.DeathBenefit.Bases[annuity.RollUp]; base.Given && base.Amount > start.Bases[annuity.RollUp] {
		out.Warnf("The roll-up base of %s is above its cap, so it is cut to %s.", display.Dollars(base.Amount), display.Dollars(start.Bases[annuity.RollUp]))
	}
}

func addMortalityNote(out *report.Report, root form.Values) {
	basis := root.Group("basis")
	published, found := mortality.Find(basis.Text("mortality"))
	text := "Mortality: " + published.Name + " (" + published.Source + ")"
	if basis.Text("mortality") == input.OwnTable {
		var names []string
		for _, table := range basis.List("tables") {
			names = append(names, "“"+table.Text("name")+"”")
		}
		text = "Mortality: the case's own " + display.List(names, "and") + ", with the last age's rate taken as 1"
	} else if !found {
		return
	}
	if share := basis.Number("mortality_share"); share != 1 {
		text += ", at " + display.Percent(share)
	}
	if basis.Gives("improvement.scale[0]") {
		text += ", improved by the case's own scale “" + basis.Group("improvement").Text("name") + "”"
	} else if basis.Has("improvement") {
		text += ", improved by Scale G2 (" + mortality.ScaleG2Source + ")"
	}
	out.Notef("%s.", text)
}

func warnIfNobodyDies(out *report.Report, root form.Values, c *annuity.Contract) {
	if c.DeathBenefit.Elected() && root.Group("basis").Text("mortality") == "none" {
		out.Warnf("With no mortality table nobody dies, so the death benefit costs nothing. Choose a table in basis.mortality.")
	}
}
