package vm21

import (
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/annuity"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/each"
	"github.com/reservelab/reservelab/engine/internal/kit/lives"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/internal/kit/pick"
	"github.com/reservelab/reservelab/engine/internal/mortality"
	"github.com/reservelab/reservelab/engine/internal/prescribed"
	"github.com/reservelab/reservelab/engine/internal/simulate"
	"github.com/reservelab/reservelab/engine/report"
)

// stage is a set of assumptions. Each swaps one more of the company's for the prescribed one.
type stage int

const (
	company stage = iota
	expenses
	deaths
	surrenders
	annuitization
	// withdrawals completes the prescribed projection.
	withdrawals
	// everyAge is that without thinning its cohorts.
	everyAge
	stages
)

// group is owners who behave alike.
type group struct {
	simulate.Projection
	prescribed.Cohort
}

// valued is one contract under every set of assumptions.
type valued struct {
	values form.Values
	plan   *simulate.Plan
	start  annuity.Account
	// months is how long a path must be. A variable income lasts as long as either mortality table.
	months int
	// count is the number of like contracts that it stands for.
	count      float64
	guarantees *prescribed.Guarantees
	// groups is nil for a stage that changes nothing, and for expenses, which need no projection of their own.
	groups  [stages][]group
	cohorts []prescribed.Cohort
}

func readValued(root form.Values) (*valued, error) {
	c := deferred.Read(root, deferred.Everything)
	refuseLeftOut(root, c)
	if err := root.Err(); err != nil {
		return nil, err
	}
	v := root.Group("vm21")
	basis, own := markets.ReadCompany(root, v, c)
	year := v.Integer("valuation_year")
	terms := readTerms(root, c, &basis)
	if err := root.Err(); err != nil {
		return nil, err
	}
	t := &valued{
		values:     root,
		plan:       simulate.NewPlan(c, basis),
		start:      c.Open(),
		count:      1,
		guarantees: prescribed.NewGuarantees(terms),
		cohorts:    prescribed.Cohorts(terms),
	}
	set := func(s stage, p simulate.Projection) {
		t.groups[s] = []group{{Projection: p, Cohort: prescribed.Cohort{Weight: 1}}}
	}
	first := simulate.NewProjection(t.plan, own)
	first.Other = new(simulate.NewProjection(t.plan, prescribed.Expenses(year)))
	set(company, first)
	standard := simulate.NewPlan(c, withPrescribedLives(basis, terms, year))
	t.months = max(t.plan.Months, standard.Months)
	p := simulate.NewProjection(standard, prescribed.Expenses(year))
	set(deaths, p)
	p.Surrenders = t.guarantees.Surrenders
	set(surrenders, p)
	if c.MayTakeIncomeEarly(c.Term() - 1) {
		p.Elections = t.guarantees.Elections
		set(annuitization, p)
	}
	withdrawing := prescribed.Withdrawing(c)
	set(withdrawals, p.Withdrawing(withdrawing))
	if t.cohorts != nil {
		inCohort := func(k prescribed.Cohort) group {
			return group{Projection: p.Withdrawing(k.Contract(withdrawing)), Cohort: k}
		}
		kept := prescribed.Thin(t.cohorts, mostCohorts(root))
		t.groups[withdrawals] = each.Map(kept, inCohort)
		if len(kept) < len(t.cohorts) {
			t.groups[everyAge] = each.Map(t.cohorts, inCohort)
		}
	}
	return t, root.Err()
}

func mostCohorts(root form.Values) int {
	const usual = 10
	v := root.Group("scenarios")
	var count int
	if v.Text("model") == "given" {
		count = len(v.List("paths"))
	} else {
		count = v.Integer("count")
	}
	return root.Group("vm21").IntegerOr("cohorts", pick.If(count <= checkedScenarios, prescribed.LastAge, usual))
}

func readTerms(root form.Values, c *annuity.Contract, basis *simulate.Basis) *prescribed.Terms {
	contract, v := root.Group("contract"), root.Group("vm21")
	t := &prescribed.Terms{Contract: c, Sex: readSex(contract, "sex")}
	if c.DeathBenefit.Elected() || c.Living.Elected() {
		t.Treasury = v.Number("treasury_10y")
	} else {
		v.SetAside("treasury_10y", "the contract has no guarantee")
	}
	if basis.Spouse != nil {
		t.SpouseSex = readSex(contract.Group("spouse"), "sex")
		t.SpouseIssueAge = basis.Spouse.IssueAge
	}
	if basis.Income != nil {
		t.Payout = basis.Income.Priced
		if t.Payout.Option == annuity.JointAndSurvivor {
			t.JointSex = readSex(contract.Group("payout"), "joint_sex")
		}
	}
	if w := c.Living.Withdrawal; w == nil || c.GuaranteedWithdrawalsMade() > 0 {
		declare.SetAsideAll(v, "no withdrawal benefit is still to start", "waiting_period", "cohorts")
	} else if v.Flag("waiting_period") {
		t.EarliestWithdrawal = w.FromYear
	}
	return t
}

func readSex(v form.Values, key string) mortality.Sex {
	if !v.Has(key) {
		v.Refuse(key, "Sex is missing, and the prescribed mortality depends on it. Choose male or female.")
		return mortality.Male
	}
	return mortality.Sex(v.Text(key))
}

// withPrescribedLives puts every life of a basis on the prescribed mortality, during any income too.
func withPrescribedLives(basis simulate.Basis, t *prescribed.Terms, year int) simulate.Basis {
	c := t.Contract
	table := func(sex mortality.Sex, issueAge int) mortality.Table {
		return prescribed.Mortality(c, sex, issueAge+int(c.Duration), year)
	}
	basis.Life.Table = table(t.Sex, c.IssueAge)
	if basis.Spouse != nil {
		basis.Spouse = new(*basis.Spouse)
		basis.Spouse.Life.Table = table(t.SpouseSex, t.SpouseIssueAge)
	}
	if basis.Income != nil {
		payout := *basis.Income.Valued
		payout.Table = basis.Life.Table
		if payout.Option == annuity.JointAndSurvivor {
			payout.JointTable = table(t.JointSex, c.IssueAge-payout.JointYounger)
		}
		basis.Income = new(*basis.Income)
		basis.Income.Valued = &payout
	}
	return basis
}

// Warn flags what casts doubt on the contract's part in the reserve.
func (t *valued) Warn(r *report.Report) {
	c := t.start.Contract
	deferred.WarnOfGuarantees(r, c, "reserve")
	if !lives.HasTable(t.values.Group("basis")) {
		r.Warnf("With no mortality table nobody dies on the company's assumptions. Choose a table in basis.mortality.")
	}
	if c.DeathBenefit.Earnings != nil {
		r.Warnf(
			"The earnings enhancement's claims are projected, but it is not in the present value that sets the prescribed surrenders. They may be too high, and the prescribed amount too low.",
		)
	}
	deferred.NoteEarlyIncome(r, c)
}
