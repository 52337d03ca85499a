package deferred

import (
	"math"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/kit/working"
	"github.com/reservelab/reservelab/engine/report"
)

// The ages at which required distributions start, for those born from 1951 to 1959 and for those born later.
const earlierDistributionAge, laterDistributionAge = 73, 75

func distributionFields() *form.Field {
	return declare.Elective("required_distributions", "Required minimum distributions",
		"The owner of an IRA must take out a minimum amount each year. The year's withdrawals are topped up to that minimum, with no surrender charge.",
		declare.Integer("from_age", "From age",
			"The owner's age at the first required distribution. It is 73 for those born from 1951 to 1959, and 75 for those born later.",
			annuity.FirstDistributionAge, declare.OldestAge, declare.Required, declare.StartAt(75)),
		declare.Money("balance", "Account on the last anniversary",
			"The account value that sets this year's distribution, for a contract that is valued between anniversaries.",
			declare.AtLeast(0.01), declare.Omitted("today's")),
		declare.Flag("joint_table", "Use the joint table",
			"The distributions are smaller if the spouse is the sole beneficiary and is more than ten years younger than the owner. They then follow the Joint and Last Survivor Table."),
		guaranteeValueFields(),
	)
}

func readDistributions(root form.Values, c *annuity.Contract, parts Parts) {
	v := root.Group("contract")
	if !parts.has(OwnersPlans) {
		v.SetAside("required_distributions", "this reserve projects no withdrawal but those that cost the insurer most")
		return
	}
	required := v.Group("required_distributions")
	if !required.Present() {
		return
	}
	c.DistributionsFrom = required.Integer("from_age")
	if distributesInShortYear(c) {
		c.DistributionBalance = required.Number("balance")
	} else {
		required.SetAside("balance", "no distribution is due for a year that has already begun")
	}
	if required.Flag("joint_table") {
		readJointTable(v, c)
	}
	readGuaranteeValue(root, c)
}

// jointTableGap is the number of years by which the Uniform Lifetime Table already takes a beneficiary to be younger.
const jointTableGap = 10

func readJointTable(contract form.Values, c *annuity.Contract) {
	const key = "required_distributions.joint_table"
	if !contract.Has("spouse") {
		contract.Refuse(key,
			"The joint table is for a spouse who is more than ten years younger, but the contract has no spouse. Add the spouse, or untick “Use the joint table”.")
		return
	}
	contract.SetAside("spouse.sex", "the joint table is the same for both sexes")
	spousesAge := readIssueAge(contract, contract.Group("spouse"))
	if younger := c.IssueAge - spousesAge; younger > jointTableGap {
		c.JointDivisors = annuity.JointDivisors(younger)
	} else if contract.Err() == nil {
		contract.Refuse(key,
			"The joint table is for a spouse who is more than ten years younger, but the spouse's age at issue is %d and the owner's is %d. Correct the spouse's age, or untick “Use the joint table”.",
			spousesAge, c.IssueAge)
	}
}

// divisorTable names the table that a contract's divisors come from.
func divisorTable(c *annuity.Contract) string {
	if c.JointDivisors != nil {
		return "Joint and Last Survivor Table"
	}
	return "Uniform Lifetime Table"
}

func distributesInShortYear(c *annuity.Contract) bool {
	return c.Duration != math.Floor(c.Duration) && c.Divisor(int(c.Duration)+1) > 0
}

// ReadSpouseDistributions gives a contract the age at which a spouse who continues it must start distributions.
func ReadSpouseDistributions(root form.Values, c *annuity.Contract) {
	spouse := root.Group("contract").Group("spouse")
	if c.DistributionsFrom == 0 {
		spouse.SetAside("distributions_from_age", "the contract has no required distributions")
		return
	}
	c.SpouseDistributionsFrom = spouse.Integer("distributions_from_age")
}

func addDistributions(t *reporting.Table[Step], c *annuity.Contract) {
	if c.DistributionsFrom == 0 {
		return
	}
	addGuaranteeValue(t, c)
	t.Add("divisor", "Divisor", "The "+divisorTable(c)+"'s figure for this age, once distributions are required.",
		report.Plain, func(s *Step) float64 {
			if s.Length() > 0 {
				return c.Divisor(s.Closing.Year)
			}
			return 0
		})
	t.Money("distribution", "Required on top",
		"The balance at the year's start divided by the divisor, less the year's other withdrawals.",
		func(s *Step) float64 { return s.Distribution })
}

// describeDistributions writes what the law adds to a row's other withdrawals.
func (w Writer) describeDistributions(b *working.Book, others working.Expr) {
	source := b.Source
	w.describeGuaranteeValue(b)
	b.Source = "26 CFR 1.401(a)(9)-5 and -9"
	b.Given(w.key("divisor"))
	b.From(w.key("distribution"), working.Zero, func(row int) working.Expr {
		if w.Contract.Divisor(w.Year(row)) == 0 {
			return working.Zero
		}
		balance := w.DistributionBalance(row, working.Previous("account_value"))
		return working.Excess(working.Parse("MIN([closing_value], $1 / [divisor])", balance), others)
	})
	b.Source = source
}

// DistributionBalance is what a row's distribution is a share of, given the account in the row before.
func (w Writer) DistributionBalance(row int, accountBefore working.Expr) working.Expr {
	if w.Shows("distribution_balance") {
		return w.InRow("distribution_balance", row)
	}
	return w.lastAnniversarysAccount(row, accountBefore)
}

// lastAnniversarysAccount is the account in the row before, unless the case gives that account for its first year.
func (w Writer) lastAnniversarysAccount(row int, accountBefore working.Expr) working.Expr {
	if row == 1 && w.Contract.DistributionBalance > 0 {
		return w.In("required_distributions.balance")
	}
	return accountBefore
}

func distributionsInWords(c *annuity.Contract) (s display.Sentences) {
	if c.DistributionsFrom == 0 {
		return nil
	}
	s.Add("From age %d, each year's withdrawals are at least the required minimum distribution, by the %s.",
		c.DistributionsFrom, divisorTable(c))
	return slices.Concat(s, guaranteeValueInWords(c), DistributionRules(c))
}

// NoteDistributions says how required distributions are worked out, and what is left out of them.
func NoteDistributions(out *report.Report, c *annuity.Contract) {
	if c.DistributionsFrom == 0 {
		return
	}
	var s display.Sentences
	s.Add("Required distributions use the %s, on the account at the year's start.", divisorTable(c))
	s.AddIf(c.JointDivisors != nil, "The spouse is assumed to stay the sole beneficiary for as long as the owner lives.")
	s.AddIf(distributesInShortYear(c) && c.DistributionBalance == 0,
		"This year's distribution is on today's account, because the case does not give the account on the last anniversary (contract.required_distributions.balance).")
	s = slices.Concat(s, guaranteeValueInWords(c), DistributionRules(c))
	s.Add("The owner may delay the first distribution to 1 April of the next year, which these figures do not allow for.")
	out.Notef("%s", strings.Join(s, " "))
}

// DistributionRules says what a required distribution is assumed to do to a withdrawal benefit, since riders differ.
func DistributionRules(c *annuity.Contract) (s display.Sentences) {
	w := c.Living.Withdrawal
	if w == nil || c.DistributionsFrom == 0 {
		return nil
	}
	s.Add("A required distribution is assumed to leave the withdrawal benefit's base whole.")
	s.AddIf(!w.ForLife, "It counts towards the total that the benefit pays.")
	s.AddIf(startingDistribution(c) > 0,
		"The distribution at age %d is the benefit's first withdrawal, so it ends any deferral bonus and fixes the withdrawal rate.",
		c.AgeAt(startingDistribution(c)))
	s.AddIf(!w.DistributionsStartIt && (w.BonusRate > 0 || w.Bands != nil),
		"It is not treated as the first withdrawal, so it neither stops a deferral bonus nor fixes the withdrawal rate.")
	return s
}

// WarnOfEarlyDistributions flags a withdrawal benefit that gains from waiting while required distributions are
// already being taken. Rider names the benefit.
func WarnOfEarlyDistributions(out *report.Report, c *annuity.Contract, rider string) {
	w := c.Living.Withdrawal
	first := max(1, c.DistributionsFrom-c.IssueAge)
	if w == nil || c.DistributionsFrom == 0 || w.DistributionsStartIt || first >= w.FromYear {
		return
	}
	var effects []string
	if w.BonusRate > 0 && (w.EarnsBonus(first) || w.BonusRestarts) {
		effects = append(effects, "stop the bonus")
	}
	if w.RateFrom(first) != w.Rate {
		effects = append(effects, "fix the withdrawal rate")
	}
	if effects == nil {
		return
	}
	out.Warnf(
		"Required distributions start at age %d, before the %s starts at %d. These figures assume that the distributions do not %s. Riders differ, and many treat a required distribution as the first withdrawal. If this one does, tick contract.living_benefit.withdrawal.distributions_start_it.",
		c.AgeAt(first), rider, c.AgeAt(w.FromYear), display.List(effects, "or"))
}

// WarnOfSpouseDistributions flags a spouse who is given the owner's age for required distributions, where the
// spouse's own could differ and would matter. The spouse holds the contract from one age to another.
func WarnOfSpouseDistributions(out *report.Report, c *annuity.Contract, spouseIssueAge, fromAge, toAge int) {
	if c.DistributionsFrom == 0 || c.SpouseDistributionsFrom > 0 {
		return
	}
	// The law's age has only risen with the year of birth.
	earliest, latest := c.DistributionsFrom, max(c.DistributionsFrom, laterDistributionAge)
	if spouseIssueAge >= c.IssueAge {
		earliest, latest = earlierDistributionAge, c.DistributionsFrom
	}
	if spouseIssueAge != c.IssueAge && max(earliest, fromAge+1) < min(latest, toAge+1) {
		out.Warnf(
			"The spouse's required distributions start at age %d here, as the owner's do. The law's age is 73 for those born from 1951 to 1959, and 75 for those born later. Give the spouse's own age (contract.spouse.distributions_from_age).",
			c.DistributionsFrom)
	}
}
