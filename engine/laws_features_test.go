package engine_test

import (
	"maps"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/fair"
	"github.com/reservelab/reservelab/engine/internal/actuarial/scenario"
	"github.com/reservelab/reservelab/engine/internal/actuarial/simulate"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/markets"
)

func TestTheRandomCasesDrawEveryFeature(t *testing.T) {
	cases := rapid.Custom(func(t *rapid.T) annuity.Features {
		contract, _ := contractOf(t, enginetest.MixedCaseWithIndex(t, 8).Case)
		return contract.Features()
	})
	drawn := annuity.HasAssumedWithdrawals // no key elects them, and VM-21 adds them to every case
	for seed := range 100 {
		drawn |= cases.Example(seed)
	}
	for _, name := range annuity.Features(math.MaxUint64).Without(drawn).Names() {
		t.Errorf("No random case has %s, so no law tests that feature. Draw it in internal/enginetest/mixed.go.", name)
	}
}

// wantFeeRefused takes the annual fee off some lists, as if it were a new term, and gives it to a case.
func wantFeeRefused(t *testing.T, c form.Case, lists ...*annuity.Features) {
	t.Helper()
	for _, list := range lists {
		defer func(whole annuity.Features) { *list = whole }(*list)
		*list = list.Without(annuity.HasAnnualFee)
	}
	enginetest.WantRefusal(t, c.With("contract.charges.annual_fee", 30), "an annual fee, which this calculation does not")
}

func TestEveryMethodRefusesAnUnlistedFeatureByName(t *testing.T) {
	for _, example := range engine.Examples() {
		if example.Case.Get("contract.maturity_age") != nil {
			t.Run(example.Name, func(t *testing.T) {
				wantFeeRefused(t, example.Case, &annuity.ReserveSupports, &annuity.IllustrationSupports,
					&annuity.SimulationSupports)
			})
		}
	}
	wantFeeRefused(t, enginetest.Example("vm21-death"), &annuity.PrescribedSupports)
	wantFeeRefused(t, enginetest.Example("fair-hedge"), &annuity.SurfaceSupports)
	wantFeeRefused(t, enginetest.Example("vaglb-accumulation"), &annuity.SimulationSupports)
	wantFeeRefused(t, enginetest.Example("adequacy"), &annuity.ReserveSupports)
}

// pruned drops each key under a path that brings the contract a feature outside a list. Few random cases would take the
// fastest paths otherwise.
func pruned(c form.Case, path string, supported annuity.Features) form.Case {
	unsupported := func(c form.Case) (features annuity.Features, valid bool) {
		values, err := engine.Fields().Check(c)
		if err != nil {
			return 0, false
		}
		contract := deferred.ReadUnchecked(values, deferred.Everything)
		return contract.Features().Without(supported), values.Err() == nil
	}
	group, _ := c.Get(path).(enginetest.Object)
	for _, key := range slices.Sorted(maps.Keys(group)) {
		c = pruned(c, path+"."+key, supported)
	}
	before, _ := unsupported(c)
	if after, valid := unsupported(c.With(path, nil)); valid && after != before && after.Within(before) {
		return c.With(path, nil)
	}
	return c
}

// simulated draws a contract, its basis, and a path on which each fund has its own ups and downs.
func simulated(t *rapid.T) (*simulate.Plan, *scenario.Path) {
	g := enginetest.MixedCaseWithIndex(t, 8)
	lists := []annuity.Features{annuity.StepsOnlySupports, annuity.KernelSupports, annuity.MonthsSupports,
		annuity.SimulationSupports}
	contract, values := contractOf(t, pruned(g.Case, "contract", rapid.SampledFrom(lists).Draw(t, "features")))
	basis, _ := markets.ReadCompany(values, values.Group("adequacy"), contract)
	check.NoError(t, values.Err())
	plan, path, phase := simulate.NewPlan(contract, basis), new(scenario.Path), g.Between(0, 20)
	for class := range path {
		for month := range plan.Months {
			path[class] = append(path[class], 1+0.09*math.Sin(phase+float64(class)+0.7*float64(month*month)))
		}
	}
	return plan, path
}

// sameMoney allows for rounding in amounts of up to some hundreds of thousands of dollars.
func sameMoney(t *rapid.T, what string, got, want float64) { check.Near(t, what, got, want, 1e-6) }

func TestLawTheSimulationsFastPathsEqualItsReferencePath(t *testing.T) {
	check.Property(t, func(t *rapid.T) {
		plan, path := simulated(t)
		record := &simulate.Record{Monthly: true}
		fast, reference := plan.Run(path, nil), plan.Run(path, record)
		sameMoney(t, "death claims", fast.DeathClaims, reference.DeathClaims)
		sameMoney(t, "living claims", fast.LivingClaims, reference.LivingClaims)
		sameMoney(t, "charges", fast.Charges, reference.Charges)
		sameMoney(t, "base of the charge", fast.Base, reference.Base)
		sameMoney(t, "income", fast.Income, reference.Income)
		wantMonthsFollowTheStages(t, plan, path, record.Months)
		wantYearsEqualMonths(t, plan, path, record)
	})
}

// wantMonthsFollowTheStages rebuilds a ledger from the stages of annuity/year.go, and skips none of them.
func wantMonthsFollowTheStages(t *rapid.T, plan *simulate.Plan, path *scenario.Path, months []simulate.Month) {
	a := plan.Start()
	c := a.Contract
	var charge float64
	for i, month := range months {
		if i == 0 || a.OnAnniversary() {
			a.BeginYear()
			charge = c.AssetCharge(a.Year)
			if a.LivingChargeWaived() {
				charge -= c.LivingBenefitCharge(a.Year)
			}
		}
		kept := 1 - charge*month.Length
		if c.Charges.AfterGrowth {
			kept = math.Pow(1-charge, month.Length)
		}
		for class := range annuity.Fixed {
			a.Funds[class] *= path[class][i] * kept
		}
		fixedGrowth := math.Pow(1+c.GuaranteedRates.At(a.Year), month.Length)
		a.Funds[annuity.Fixed] *= fixedGrowth
		if a.Indexed() {
			a.MoveIndex(month.Time, path[annuity.Equity][i]/math.Pow(1+c.Index.Market.DividendYield, month.Length), fixedGrowth)
		}
		a.EndMonth(month.Time)
		if a.OnAnniversary() {
			a.TakeCharges(1)
		}
		sameMoney(t, "account", month.Value, a.Value())
		sameMoney(t, "amount at risk", month.AtRisk, a.AtRisk())
		if a.OnAnniversary() {
			a.EndYear(new(annuity.YearEnd))
		} else {
			a.StepUpWithinYear(int(month.Time*12+0.5), nil)
		}
	}
}

func TestLawAYearAtOnceEqualsItsMonths(t *testing.T) {
	gross := annuity.Funds{0.3, -0.1, 0.05, 0.01, -0.4}
	var swings annuity.Swings
	for month := range swings {
		swings[month] = annuity.Funds{1 + 0.3*math.Sin(float64(month)), 1.02, 0.9, 1, 1.1, 1}
	}
	check.Property(t, func(t *rapid.T) {
		c, _ := contractOf(t, enginetest.MixedCaseWithIndex(t, 8).Case)
		market := func(year int) annuity.Returns {
			gross[annuity.Fixed] = c.GuaranteedRates.At(year)
			return annuity.Returns{Gross: gross, Charge: c.AssetCharge(year), Swings: &swings,
				Index: c.LevelReturns(year, gross[annuity.Equity], 0).Index}
		}
		fast := c.Open()
		for _, step := range annuity.Project(c.Open(), market) {
			var end annuity.YearEnd
			fast.BeginYear()
			fast.FinishYear(&gross, &swings, &end)
			sameMoney(t, "withdrawn", end.Withdrawn+end.InsurerPaid, step.Withdrawn+step.InsurerPaid)
			sameMoney(t, "surrender value", fast.SurrenderValue(), step.Ending.SurrenderValue())
			sameMoney(t, "death benefit", fast.DeathBenefit(), step.Ending.DeathBenefit())
			sameMoney(t, "living benefits' base", fast.LivingBase(), step.Ending.LivingBase())

			monthly := step.Opening
			for month := int(monthly.Time*12) + 1; month <= 12*monthly.Year; month++ {
				transfers := monthly.TransfersMonthly()
				monthly.Advance(&step.Returns, float64(month)/12)
				if !transfers && !c.ChargesInMonth(month) { // otherwise Advance has ended the month itself
					monthly.EndMonth(monthly.Time)
				}
			}
			monthly.TakeCharges(1)
			sameMoney(t, "death benefit, month by month", monthly.DeathBenefit(), step.Closing.DeathBenefit())
			sameMoney(t, "living benefits' base, month by month", monthly.LivingBase(), step.Closing.LivingBase())
		}
	})
}

func TestLawWithNoVolatilityTheSumOfPutsEqualsTheReferencePath(t *testing.T) {
	check.Property(t, func(t *rapid.T) {
		c := enginetest.MixedCase(t, 8).Case.With("lapses.income_elections", nil)
		contract, values := contractOf(t, pruned(c, "contract", annuity.PutsSupports|annuity.HasAccumulation))
		model := &fair.Model{Contract: contract, Basis: markets.ReadBasis(values, contract)}
		if reasons := model.PathDependence(); reasons != nil {
			t.Skip(reasons) // rapid draws another case in its place
		}
		plan := model.Plan()
		growth := plan.Lengths()
		for month, length := range growth {
			growth[month] = math.Pow(1+model.Basis.Interest, length)
		}
		exact := model.Exact(1)
		reference := plan.Run(&scenario.Path{growth, growth, growth, growth, growth}, &simulate.Record{Monthly: true})
		sameMoney(t, "claims", exact.Claims, reference.Claims())
		sameMoney(t, "charges", exact.Charges, reference.Charges)
	})
}
