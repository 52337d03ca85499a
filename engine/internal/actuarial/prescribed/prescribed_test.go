package prescribed

import (
	"fmt"
	"math"
	"testing"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/mortality"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

func contractAt(issueAge int, duration, account float64) *annuity.Contract {
	return &annuity.Contract{
		IssueAge:     issueAge,
		MaturityAge:  90,
		Duration:     duration,
		Premium:      100,
		Funds:        annuity.Funds{account},
		DeathBenefit: annuity.DeathBenefit{EndsAtAge: annuity.NoAgeLimit},
	}
}

func termsOf(c *annuity.Contract, committed Committed) *Terms {
	t := &Terms{
		Sex:      mortality.Male,
		Treasury: 0.04,
		Payout:   &annuity.Payout{Option: annuity.PeriodCertain, YearsCertain: 1},
	}
	t.Prescribe(c, committed)
	return t
}

func guaranteesOf(c *annuity.Contract) *Guarantees { return NewGuarantees(termsOf(c, Committed{})) }

// summed adds up, the long way, what is paid k years on to a man of some age: if alive then, or if he died in that year.
func summed(age int, interest float64, alive, dying func(k int) float64) (value float64) {
	survival := 1.0
	for k := 1; survival > 0; k++ {
		at := age + k - 1
		q := basic(mortality.Male).Q(at) * math.Pow(1-mortality.ScaleG2(mortality.Male).At(at), 5)
		value += survival * (q*dying(k) + (1-q)*alive(k)) / math.Pow(1+interest, float64(k))
		survival *= 1 - q
	}
	return value
}

func nothing(int) float64 { return 0 }

func TestMortalityIsThePrintedProduct(t *testing.T) {
	c := contractAt(65, 0, 100)
	plain := Mortality(c, mortality.Male, 65, 2012)
	check.Same(t, "below the table", plain.Q(40), 1.1*basic(mortality.Male).Q(40))
	check.Same(t, "the last age", float64(plain.LastAge()), LastAge)
	c.DeathBenefit.Bases[annuity.RollUp] = annuity.Base{Elected: true, Rate: 0.05}
	check.Same(t, "roll-up at 91", Mortality(c, mortality.Male, 91, 2012).Q(91), 1.13*basic(mortality.Male).Q(91))
	c.Living.Accumulation = &annuity.Accumulation{Year: 10}
	check.Near(t, "with a living benefit", Mortality(c, mortality.Male, 65, 2026).Q(65), 0.00663329, 5e-9)
}

// Scale G2 is 1.5% for men from 60 to 80.
func TestMortalityFollowsTheTimeAndTheGuaranteesInForce(t *testing.T) {
	c := contractAt(65, 0.75, 100)
	c.Living.Accumulation = &annuity.Accumulation{Year: 2}
	c.DeathBenefit.Bases[annuity.RollUp] = annuity.Base{Elected: true, Rate: 0.05}
	c.DeathBenefit.EndsAtAge = 68
	rates := Mortality(c, mortality.Male, 65, 2026)
	for age, want := range map[int]float64{
		65: 0.91 * math.Pow(0.985, 14),
		66: 0.92 * math.Pow(0.985, 14.25),
		67: 1.6 * math.Pow(0.985, 15.25),
		68: 1.07 * math.Pow(0.985, 16.25),
	} {
		check.Near(t, fmt.Sprint("age ", age), rates.Q(age), want*basic(mortality.Male).Q(age), 1e-15)
	}
}

func TestPresentValuesAreTheirLongSums(t *testing.T) {
	c := contractAt(60, 5, 70)
	c.DeathBenefit.Bases[annuity.Ratchet] = annuity.Base{Elected: true, Given: true, Amount: 140, Every: 1}
	c.Living.Withdrawal = &annuity.Withdrawal{Rate: 0.07, FromYear: 1}
	for _, through := range []int{70, 80, annuity.NoAgeLimit} {
		c.DeathBenefit.Bases[annuity.RollUp] = annuity.Base{Elected: true, Rate: 0.05, Cap: 2, ThroughAge: through}
		benefit := func(k int) float64 { return max(140, min(200, 100*math.Pow(1.05, float64(min(5+k, through-60))))) }
		check.Near(t, "death", guaranteesOf(c).Of(new(c.Open())).Death, summed(65, 0.04, nothing, benefit), 1e-9)
	}
	left := func(k int) float64 { return max(0, min(7, 65-7*float64(k-1))) }
	check.Near(t, "for a term", guaranteesOf(c).Of(new(c.Open())).Withdrawal, summed(65, 0.04, left, nothing), 1e-9)

	c.Living.Withdrawal = nil
	c.Living.Income = &annuity.Income{
		RollUp:     0.05,
		ThroughAge: 68,
		FromYear:   10,
		EarlyRates: append([]float64{0.06}, make([]float64, 20)...),
	}
	income := func(k int) float64 { return map[int]float64{5: 6 * math.Pow(1.05, 8)}[k] }
	check.Near(t, "income", guaranteesOf(c).Of(new(c.Open())).Income, summed(65, 0.04, income, nothing), 1e-9)
}

func TestSurrendersByColumnBandAndWithdrawal(t *testing.T) {
	rate := func(c *annuity.Contract, withdrawn float64) float64 {
		return guaranteesOf(c).Surrenders(new(c.Open()), &annuity.YearEnd{Withdrawn: withdrawn})
	}
	for year, want := range map[float64][2]float64{2: {0.04, 0.04}, 3: {0.25, 0.04}, 4: {0.15, 0.15}} {
		c := contractAt(60, year, 100)
		check.Same(t, "never charged", rate(c, 5), want[1])
		c.Surrender.Rates = annuity.Expiring{0.05, 0.04}
		check.Same(t, "charged for two years", rate(c, 0), want[0])
	}
	c := contractAt(60, 11, 10)
	c.Living.Accumulation = &annuity.Accumulation{Year: 10}
	check.Same(t, "after a top-up", rate(c, 0), 0.5)
	c.Living.Withdrawal = &annuity.Withdrawal{Rate: 0.05, FromYear: 1, ForLife: true}
	check.Same(t, "deep in the money", rate(c, 5), 0.006)
	c.Funds = annuity.Funds{}
	check.Same(t, "empty", rate(c, 5), 0)
	c.Living = annuity.LivingBenefits{}
	check.Same(t, "empty, with no guarantee", rate(c, 0), 1)
	c.DeathBenefit.Bases[annuity.ReturnOfPremium].Elected = true
	check.Same(t, "empty, with a death benefit", rate(c, 0), 0)
	from, _ := Band(1.25)
	check.Same(t, "a band has its lower end", from, 1.25)
}

func TestEachPremiumHasItsOwnSurrenderColumn(t *testing.T) {
	for year, want := range map[float64][2]float64{
		4: {0.25*0.15 + 0.75*0.04, 0.15},
		6: {0.25*0.15 + 0.75*0.25, 0.15},
		7: {0.15, 0.15},
	} {
		c := contractAt(60, year, 400)
		c.Premiums = []annuity.Payment{{Year: 4, ThroughYear: 4, Amount: 300}}
		for i, on := range []annuity.Measure{annuity.Premiums, annuity.AccountValue} {
			c.Surrender = annuity.Surrender{Rates: annuity.Expiring{0.05, 0.04}, On: on}
			rate := guaranteesOf(c).Surrenders(new(c.Open()), &annuity.YearEnd{})
			check.Same(t, fmt.Sprint("year ", year), rate, want[i])
		}
	}
}

func TestElectionsByMoneyness(t *testing.T) {
	rate := func(year, account, deathBase float64) float64 {
		c := contractAt(60, year, account)
		c.DeathBenefit.Bases[annuity.Ratchet] = annuity.Base{Elected: true, Given: true, Amount: deathBase, Every: 1}
		c.Living.Income = &annuity.Income{FromYear: 10, EarlyRates: append([]float64{1, 1}, make([]float64, 20)...)}
		return guaranteesOf(c).Elections(new(c.Open()), nil)
	}
	check.Same(t, "out of the money", rate(10, 101, 0), 0)
	check.Same(t, "first year", rate(10, 70, 0), 0.1)
	check.Same(t, "later", rate(11, 70, 0), 0.05)
	check.Same(t, "beside a greater guarantee", rate(10, 40, 1000), 0.125)
	check.Same(t, "empty", rate(11, 0, 1000), 1)
}

func TestCohortsFollowTheThreeSteps(t *testing.T) {
	c := contractAt(55, 2.5, 100)
	c.DistributionsFrom = 73
	c.Living.Withdrawal = &annuity.Withdrawal{Rate: 0.05, FromYear: 12, ForLife: true, BonusRate: 0.06, BonusYears: 10}
	weights := make([]float64, 36)
	total := 0.0
	for year := 1; year <= 35; year++ {
		paid := func(k int) float64 { return float64(min(1, k/year)) * (1 + 0.06*float64(min(year-1, 10))) }
		weights[year] = math.Pow(summed(55, 0.03, paid, nothing), 2)
		if year < 5 {
			weights[year] /= 2
		}
		total += weights[year]
	}
	for _, step := range []struct {
		year  int
		share float64
	}{{11, 0.35}, {18, 0.5}} {
		for later := step.year + 1; later <= 35; later++ {
			weights[step.year] += step.share * weights[later]
			weights[later] *= 1 - step.share
		}
	}
	weights[3] /= 2 // half of that year has passed
	remaining := 1 - 0.95*(weights[1]+weights[2]+weights[3])/total
	cohorts := Cohorts(guaranteesOf(c).Terms)
	for i, k := range cohorts[:33] {
		check.Near(t, "weight", k.Weight, 0.95*weights[i+3]/total/remaining, 1e-12)
	}
	check.Near(t, "never", cohorts[33].Weight, 0.05/remaining, 1e-12)

	meanYear := func(cohorts []Cohort) (sum float64) {
		for _, k := range cohorts {
			sum += k.Weight * float64(k.Year)
		}
		return sum
	}
	check.Near(t, "thinning keeps the mean year", meanYear(Thin(cohorts, 5)), meanYear(cohorts), 1e-9)
}

func TestTheSurrenderTableByQuarterHasTheSameRows(t *testing.T) {
	for percent := range 300 {
		moneyness := float64(percent) / 100
		check.Same(t, "row", surrendersByQuarter().at(moneyness)[0], surrenderRates().at(moneyness)[0])
	}
}
