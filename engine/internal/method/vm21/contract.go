package vm21

import (
	"math"
	"slices"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/mortality"
	"github.com/reservelab/reservelab/engine/internal/actuarial/prescribed"
	"github.com/reservelab/reservelab/engine/internal/actuarial/simulate"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/assumptions"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
	"github.com/reservelab/reservelab/engine/report"
)

// stage is a set of assumptions. Each stage replaces one more of the insurer's assumptions with the prescribed one.
type stage int

const (
	company stage = iota
	expenses
	deaths
	surrenders
	annuitization
	// withdrawals completes the prescribed projection.
	withdrawals
	// everyAge is the prescribed projection with a cohort for every age.
	everyAge
	stages
)

// group is owners who behave alike.
type group struct {
	simulate.Projection
	prescribed.Cohort
	// thinned is the group's weight once the cohorts have been thinned.
	thinned float64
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
	committed  prescribed.Committed
	guarantees *prescribed.Guarantees
	// groups is nil for a stage that changes nothing, and for expenses, which need no projection of their own.
	groups  [stages][]group
	cohorts []prescribed.Cohort
	// between holds the projections of the stages from deaths to annuitization, as far as the contract has them.
	between []*simulate.Projection
}

func readValued(root form.Values) (*valued, error) {
	c := deferred.Read(root, deferred.Everything, annuity.SimulationSupports)
	refuseLeftOut(root, c)
	deferred.RequireSupport(root.Group("contract"), c, annuity.PrescribedSupports)
	if err := root.Err(); err != nil {
		return nil, err
	}
	v := root.Group("vm21")
	basis := markets.ReadBasis(root, c)
	improveFromToday(&basis, c)
	own := markets.CompleteCompany(root, v, c, &basis)
	terms := readTerms(root, c, &basis)
	if err := root.Err(); err != nil {
		return nil, err
	}
	committed := readCommitted(root, c)
	terms.Prescribe(c, committed)
	t := &valued{
		values:     root,
		plan:       simulate.NewPlan(c, basis),
		start:      c.Open(),
		count:      1,
		committed:  committed,
		guarantees: prescribed.NewGuarantees(terms),
		cohorts:    prescribed.Cohorts(terms),
	}
	first := simulate.NewProjection(t.plan, own)
	first.Other = new(simulate.NewProjection(t.plan, prescribed.Expenses(terms.ValuationYear)))
	t.set(company, first)
	p := t.prescribedProjection(terms.Contract, simulate.Options{})
	t.setStagesBetween(p)
	p.Surrenders, p.Elections, p.Emptied = t.guarantees.Surrenders, t.guarantees.Elections, terms.Emptied
	t.set(withdrawals, p)
	if t.cohorts == nil {
		declare.SetAsideAll(v, "no withdrawal benefit is still to start", "waiting_period", "cohorts")
	} else {
		kept := prescribed.Thin(t.cohorts, mostCohorts(root))
		inCohort := func(k prescribed.Cohort) group {
			g := group{Projection: p.Following(k.Contract(terms.Contract)), Cohort: k}
			if at := slices.IndexFunc(kept, func(other prescribed.Cohort) bool { return other.Year == k.Year }); at >= 0 {
				g.thinned = kept[at].Weight
			}
			return g
		}
		t.groups[withdrawals] = each.Map(kept, inCohort)
		if len(kept) < len(t.cohorts) {
			t.groups[everyAge] = each.Map(t.cohorts, inCohort)
		}
	}
	return t, root.Err()
}

// improveFromToday gives a short first year only its share of the company's mortality improvement, as the prescribed
// mortality does, so that the reserve does not jump at an anniversary.
func improveFromToday(basis *simulate.Basis, c *annuity.Contract) {
	tables := []*mortality.Table{&basis.Life.Table}
	if basis.Spouse != nil {
		tables = append(tables, &basis.Spouse.Life.Table)
	}
	if basis.Income != nil {
		tables = append(tables, &basis.Income.Valued.Table, &basis.Income.Valued.JointTable)
	}
	_, part := math.Modf(c.Duration)
	for _, table := range tables {
		*table = table.ImprovedFrom(part)
	}
}

func (t *valued) set(s stage, p simulate.Projection) {
	t.groups[s] = []group{{Projection: p, Cohort: prescribed.Cohort{Weight: 1}, thinned: 1}}
	if s > company && s < withdrawals {
		t.between = append(t.between, &t.groups[s][0].Projection)
	}
}

// prescribedProjection has the prescribed mortality and expenses, and no behaviour yet.
func (t *valued) prescribedProjection(c *annuity.Contract, options simulate.Options) simulate.Projection {
	basis := t.guarantees.Basis(new(t.plan.Basis()))
	basis.Options = options
	plan := simulate.NewPlan(c, basis)
	plan.Hold(t.plan.Classes) // the scenarios are drawn for the company's contract
	t.months = max(t.months, t.plan.Months, plan.Months)
	return simulate.NewProjection(plan, prescribed.Expenses(t.guarantees.ValuationYear))
}

// setStagesBetween sets the stages that mix the company's assumptions with the prescribed ones. They only explain the
// prescribed amount, and share its plan where they can.
func (t *valued) setStagesBetween(standard simulate.Projection) {
	c, own := t.start.Contract, t.plan.Basis()
	with := func(options simulate.Options) simulate.Projection {
		p := standard.Following(c)
		if options.NursingHome != nil || options.Annuitization != nil || c.PaysPremiumsAfter(c.Duration) {
			p = t.prescribedProjection(c, options)
		}
		p.Lapses = own.Lapses
		return p
	}
	t.set(deaths, with(own.Options))
	p := with(simulate.Options{Annuitization: own.Options.Annuitization})
	p.Surrenders = t.guarantees.Surrenders
	t.set(surrenders, p)
	if c.MayTakeIncomeEarly(c.Term()-1) || own.Options.Annuitization != nil {
		p = with(simulate.Options{})
		p.Surrenders, p.Elections = t.guarantees.Surrenders, t.guarantees.Elections
		t.set(annuitization, p)
	}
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
	if count <= checkedScenarios {
		return root.Group("vm21").IntegerOr("cohorts", prescribed.LastAge)
	}
	return root.Group("vm21").IntegerOr("cohorts", usual)
}

func readTerms(root form.Values, c *annuity.Contract, basis *simulate.Basis) *prescribed.Terms {
	contract, v := root.Group("contract"), root.Group("vm21")
	t := &prescribed.Terms{Sex: readSex(contract, "sex"), ValuationYear: v.Integer("valuation_year")}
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
	if w := c.Living.Withdrawal; w != nil && c.GuaranteedWithdrawalsMade() == 0 && v.Flag("waiting_period") {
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

// Warn flags what casts doubt on the contract's part in the reserve.
func (t *valued) Warn(r *report.Report) {
	c := t.start.Contract
	deferred.WarnOfGuarantees(r, c, "reserve")
	if !assumptions.HasTable(t.values.Group("basis")) {
		r.Warnf("There is no mortality table, so nobody dies on the insurer's assumptions. Choose a table in " +
			"basis.mortality.")
	}
	if c.DeathBenefit.Earnings != nil {
		r.Warnf(
			"The prescribed amount may be too low. The earnings enhancement's claims are counted, but its value is " +
				"ignored when the prescribed surrender rates are set, so those rates may be too high.")
	}
	deferred.NoteEarlyIncome(r, c)
}
