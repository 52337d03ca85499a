package deferred

import (
	"strings"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/internal/kit/working"
	"github.com/reservelab/reservelab/engine/report"
)

// A deathBase is a death rider that keeps an amount which heirs receive at the least. [base] has the defaults.
type deathBase interface {
	deathRider
	// terms returns the base's place in a death benefit.
	terms(benefit *annuity.DeathBenefit) *annuity.Base
	traits() traits
	// reduction is the base's rule for withdrawals, and followsAccount reports whether the base ever steps.
	reduction(c *annuity.Contract) annuity.Reduction
	followsAccount(c *annuity.Contract) bool
	// today is the base on the valuation date, given the case's own figure for it, which is zero if there is none.
	today(w Writer, given working.Expr) working.Expr
	// grown is what an opening base becomes during a row's period.
	grown(w Writer, row int, opening, premiums working.Expr) working.Expr
	// limited holds the base to any limit that depends on the premiums.
	limited(w Writer, amount, premiums working.Expr) working.Expr
	// steppedUp is the base after a row's anniversary.
	steppedUp(w Writer, row int, amount, account working.Expr) working.Expr
}

// traits holds the fixed facts that only a base has.
type traits struct {
	// meaning explains the base's column.
	meaning string
	// mayFall is true of a base that can end up below the premiums.
	mayFall bool
	// ageLimited is true of a base whose fields include an age through which it grows.
	ageLimited bool
}

// base is embedded in every death benefit base. By itself it is the premiums, and neither grows nor steps up.
type base struct {
	optional
	kind annuity.BaseKind
}

func (b base) terms(benefit *annuity.DeathBenefit) *annuity.Base { return &benefit.Bases[b.kind] }

func (b base) elected(c *annuity.Contract) bool { return b.terms(&c.DeathBenefit).Elected }

// elect reads what every base has, and returns the terms for the rider to complete.
func (b base) elect(v form.Values, r *reading) *annuity.Base {
	terms := b.terms(&r.death)
	*terms = annuity.Base{Elected: true, Amount: r.baseToday(v), Given: v.Has("base") && !r.parts.has(NewToday)}
	terms.Withdrawals = readReduction(v, r.parts)
	return terms
}

func (b base) reduction(c *annuity.Contract) annuity.Reduction {
	return c.DeathBenefit.ReductionOf(b.kind)
}

func (b base) followsAccount(c *annuity.Contract) bool {
	terms := b.terms(&c.DeathBenefit)
	return terms.Every > 0 || terms.Resets
}

func (b base) matched(c, other *annuity.Contract) bool {
	ours, theirs := b.terms(&c.DeathBenefit), b.terms(&other.DeathBenefit)
	asOften := ours.EveryMonths == 0 || theirs.EveryMonths > 0 && theirs.EveryMonths <= ours.EveryMonths
	return theirs.Elected && theirs.Every == ours.Every && asOften && theirs.Rate >= ours.Rate &&
		theirs.Cap >= ours.Cap && theirs.ThroughAge >= ours.ThroughAge && theirs.Amount >= ours.Amount &&
		(theirs.Resets || !ours.Resets) && b.reduction(other) == b.reduction(c)
}

func (base) todaysKeys() []string { return []string{"base"} }

func (base) usesPremium(*annuity.Contract) string { return "" }

func (base) today(w Writer, given working.Expr) working.Expr {
	if given.IsZero() {
		return w.Paid(w.Contract.Duration)
	}
	return given
}

func (base) grown(_ Writer, _ int, opening, _ working.Expr) working.Expr { return opening }

func (base) limited(_ Writer, amount, _ working.Expr) working.Expr { return amount }

func (base) steppedUp(_ Writer, _ int, amount, _ working.Expr) working.Expr { return amount }

// aboutBase returns the facts of a base, which every method that takes the death guarantee reads.
func aboutBase(key, label, help string) about {
	return about{key: key, label: label, help: help, part: DeathGuarantee, leftOut: deathReservedApart}
}

// baseFields completes a base's own fields with those that every base has.
func baseFields(own ...*form.Field) []*form.Field {
	today := declare.Money("base", "Guaranteed amount today",
		"What this guarantee stands at on the valuation date, after any past step-ups and withdrawals. A statement shows it.",
		declare.Omitted("from premium"))
	return append(append(own, today), reductionFields("As the death benefit")...)
}

func throughAgeField(help string) *form.Field {
	return declare.Age("through_age", "Through age", help, declare.Omitted("no limit"), declare.StartAt(80))
}

// BaseKeys gives the key and label of each death benefit base, in the order of [annuity.BaseKind].
var BaseKeys = each.Map(deathBases, func(b deathBase) form.Option {
	return form.Option{Value: b.about().key, Label: b.about().label}
})

// BaseKey returns a base's key in a case.
func BaseKey(kind annuity.BaseKind) string { return BaseKeys[kind].Value }

// AddBases shows each elected death benefit base after the anniversary's step-ups.
func AddBases(t *reporting.Table[Step]) {
	c := t.Items[0].Closing.Contract
	for kind, b := range deathBases {
		addAllowance(t, b.about(), b.reduction(c),
			func(a *annuity.Account) float64 { return a.Allowance(annuity.BaseKind(kind)) })
		t.MoneyIf(b.elected(c), b.about().key, b.about().label, b.traits().meaning,
			func(s *Step) float64 { return s.Ending.Bases[kind] })
	}
}

// BaseRules tells the bases' formulas where a table keeps what they depend on.
type BaseRules struct {
	// Premiums is what a limit refers to during a row's period.
	Premiums func(row int) working.Expr
	// Account is the account that a step-up sees.
	Account working.Expr
	// Withdrawals is set for a table that has them. It shows what they leave of the premiums in its column net_premium.
	Withdrawals bool
}

// DescribeBases writes the columns that AddBases adds.
func (w Writer) DescribeBases(book *working.Book, rules BaseRules) {
	for _, b := range elected(deathBases, w.Contract) {
		key := b.about().key
		moves := key == BaseKey(annuity.RollUp) || key == BaseKey(annuity.Ratchet)
		w.describeAllowance(book, "death_benefit", b.about(), key, moves)
		today := b.today(w, w.In("death_benefit."+key+".base"))
		if w.Contract.DeathBenefit.EndsWhenEmpty && w.Steps[0].Ending.Empty() {
			today = working.Zero
		}
		book.From(w.key(key), today, func(row int) working.Expr {
			premiums := rules.Premiums(row)
			closing := w.closingBase(b, row, premiums)
			amount := closing
			if rules.Withdrawals {
				amount, premiums = w.reducedBy(b.reduction(w.Contract).Offset, key, amount, row), working.Column("net_premium")
			}
			if amount = b.steppedUp(w, row, amount, rules.Account); !amount.Equal(closing) {
				amount = b.limited(w, amount, premiums)
			}
			return w.unlessCoverEnded(amount, rules.Account)
		})
	}
}

// closingBase is a base before its anniversary's withdrawals and step-ups.
func (w Writer) closingBase(b deathBase, row int, premiums working.Expr) working.Expr {
	return b.grown(w, row, w.Carried(b.about().key, row), premiums)
}

// greatestBase is the greatest of the bases that are in force in a row, each written by a function.
func (w Writer) greatestBase(row int, amount func(deathBase) working.Expr) working.Expr {
	if !w.Contract.Covers(w.Year(row)) {
		return working.Zero
	}
	return working.Max(each.Map(elected(deathBases, w.Contract), amount)...)
}

// OpeningGuarantee is the greatest base at the start of a row's period, after its premium.
func (w Writer) OpeningGuarantee(row int) working.Expr {
	return w.greatestBase(row, func(b deathBase) working.Expr { return w.Carried(b.about().key, row) })
}

// ClosingGuarantee is the greatest base as a period's deaths find it, in a table without withdrawals.
func (w Writer) ClosingGuarantee(row int, premiums working.Expr) working.Expr {
	return w.greatestBase(row, func(b deathBase) working.Expr {
		if row > 0 && (b.followsAccount(w.Contract) || w.Contract.DeathBenefit.EndsWhenEmpty) {
			return w.closingBase(b, row, premiums)
		}
		return working.Column(b.about().key)
	})
}

// EndingGuarantee is the greatest base after a row's anniversary, for a formula in another table that is some rows
// behind this one.
func (w Writer) EndingGuarantee(row, offset int) working.Expr {
	return w.greatestBase(row, func(b deathBase) working.Expr { return w.At(b.about().key, offset) })
}

func warnOfGuessedBase(out *report.Report, c *annuity.Contract, b deathBase, result string) {
	if b.terms(&c.DeathBenefit).Given {
		return
	}
	mayHaveRisen := b.followsAccount(c) && c.Duration > 0
	if !mayHaveRisen && !c.WithdrewBefore() {
		return
	}
	name, key := strings.ToLower(b.about().label), b.about().key
	if mayHaveRisen {
		out.Warnf(
			"Enter today's guaranteed amount for the %s (contract.death_benefit.%s.base). Until then we assume that it has never risen to the account value, so the %s may be too low.",
			name, key, result)
	}
	if c.WithdrewBefore() {
		out.Warnf(
			"Past withdrawals have reduced the %s. Enter today's guaranteed amount (contract.death_benefit.%s.base). Until then we assume that the whole premium stands behind it, so the %s may be too high.",
			name, key, result)
	}
}

// WarnOfIdleBases flags the bases of a named rider whose age limit has passed by the time that it is bought.
func WarnOfIdleBases(out *report.Report, c *annuity.Contract, name string) {
	for _, b := range elected(deathBases, c) {
		if age := b.terms(&c.DeathBenefit).ThroughAge; b.traits().ageLimited && age <= c.IssueAge {
			out.Warnf("“%s” stops growing at age %d, so for an owner who buys at %d it never does. Check its age limit.",
				name, age, c.IssueAge)
		}
	}
}
