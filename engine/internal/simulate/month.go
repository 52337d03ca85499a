package simulate

import (
	"github.com/reservelab/reservelab/engine/internal/annuity"
	"github.com/reservelab/reservelab/engine/internal/kernel"
	"github.com/reservelab/reservelab/engine/internal/scenario"
)

// Month is one row of a scenario's ledger. Amounts are for one contract in force.
type Month struct {
	// Time is the month's end in years since issue, and Length its length in years.
	Time, Length, Discount float64
	// InForce is the chance of being in force at its start. Deaths and Lapses leave at its end.
	InForce, Deaths, Lapses float64
	// Widowed is the chance that a spouse alone holds the contract at its start, and WidowedAtEnd at its end.
	Widowed, WidowedAtEnd float64
	// ToWidowed is what a joint benefit pays each such spouse, and LivingCharges what each pays for it.
	ToWidowed, LivingCharges float64
	Covered                  bool
	// Opening and OpeningFixed follow any premium. Bonus is what the insurer added to that premium.
	Opening, OpeningFixed, Bonus float64
	FixedGrowth                  float64
	// Income is the insurer's asset charges and fee. GuaranteeCharges is the part of it that pays for guarantees.
	Income, GuaranteeCharges float64
	// Value, Guarantee and AtRisk are as deaths find them. Kept is the surrender charge that deaths bear.
	Value, Guarantee, AtRisk, Kept float64
	// Living is what guarantees pay each survivor, and WithdrawalCharge what the insurer keeps of a withdrawal.
	Living, WithdrawalCharge float64
	// Allowance is the account value less the surrender value, after any anniversary's events.
	Allowance float64
	// Annuitization is what annuitizing then is worth above the surrender value and any guarantee claimed at maturity.
	Annuitization float64
	// Election comes before the lapses.
	Election Election
	// Entry is the chance that a survivor enters care, and so has the surrender charge waived.
	Entry float64
	// Charged is what each unit of asset charge took.
	Charged float64
	// Invested is the variable funds at the start, less the month's asset charges. Grown is what the market made of it.
	Invested, Grown float64
	// Variable is those funds after any anniversary's events, and Scale the size of the guarantees then.
	Variable, Scale float64
	// Persisting is the share of the living who have not left by then.
	Persisting float64
	// Matures marks the last month.
	Matures bool
}

// Survivors returns the chance of being alive and in force at the month's end, before lapses.
func (m *Month) Survivors() float64 { return m.InForce - m.Deaths }

// Claims returns what the guarantees are expected to pay at the month's end.
func (m *Month) Claims() float64 {
	return m.Deaths*m.AtRisk + m.Survivors()*m.Living + m.WidowedAtEnd*m.ToWidowed + m.Elections()*m.Election.Claim
}

// Elections returns the chance of leaving with the guaranteed income at the month's end.
func (m *Month) Elections() float64 { return m.Survivors() * m.Election.Rate }

// Staying returns the chance of being in force as the next month starts.
func (m *Month) Staying() float64 { return m.Survivors() - m.Elections() - m.Lapses }

// Charges returns the present value of what is expected to be paid for them.
func (m *Month) Charges() float64 {
	return m.Discount*m.InForce*m.GuaranteeCharges + m.Discount*m.Widowed*m.LivingCharges
}

// chargeBases takes the charges on bases, and returns them with what the solved charge would take at 100%.
func (y *year) chargeBases(a *annuity.Account) (taken annuity.BaseCharges, perUnit float64) {
	c := a.Contract
	funded := a.Value() > 0
	taken = a.TakeBaseCharges(y.length)
	if !y.chargedOnBase || !funded {
		return taken, 0
	}
	amount := taken.Death
	rate := c.Charges.DeathBenefit
	base := a.Guarantee()
	if c.Living.Elected() {
		amount = taken.Living
		rate = c.Charges.LivingBenefit
		base = a.LivingBase()
	}
	if rate > 0 {
		return taken, amount / rate
	}
	return taken, y.length * base
}

func (m *Month) closeYear(a *annuity.Account, end *annuity.YearEnd, election Election, living, lapse float64) {
	m.settle(a, end, election, living, lapse)
	m.Allowance = a.Value() - a.SurrenderValue()
	m.Variable = a.Funds.Variable()
	m.Scale = scaleOf(a)
}

// settle records who leaves on an anniversary, and what it pays.
func (m *Month) settle(a *annuity.Account, end *annuity.YearEnd, election Election, living, lapse float64) {
	m.Living = living
	m.WithdrawalCharge = end.WithdrawalCharge
	m.Election = election
	m.Lapses = (m.Survivors() - m.Elections()) * lapse
	m.Matures = a.Matured()
}

// carefulYear goes through the contract's own rules every month. The charges that sums cannot hold go straight to o.
func (p *Plan) carefulYear(
	y *year,
	a *annuity.Account,
	path *scenario.Path,
	staying float64,
	record *Record,
	o *Outcome,
) (s kernel.Sums) {
	c := a.Contract
	before := a.Value()
	premium := a.BeginYear()
	bonus := a.Value() - before - premium*(1-c.Charges.PremiumTax)
	fixedBefore := 1.0
	for i := range y.months {
		m, opening := &y.months[i], a.Funds
		for _, class := range p.Classes {
			a.Funds[class] *= path[class][y.first+i] * m.keep
		}
		variable := a.Funds.Variable()
		fixedGrowth := m.fixedGrowth / fixedBefore
		fee := 0.0
		a.Funds[annuity.Fixed] *= fixedGrowth
		fixedBefore = m.fixedGrowth
		a.Transfer(int(m.end*12 + 0.5))
		a.Pass(m.end)
		var onBases annuity.BaseCharges
		var baseOfCharge float64
		if i == len(y.months)-1 {
			fee = a.TakeFee(1)
			onBases, baseOfCharge = y.chargeBases(a)
		}
		charged := variable * m.charged
		livingCharges := charged*c.LivingBenefitCharge(a.Year) + onBases.Living
		owners := staying * m.discount * m.inForce
		spouses := staying * m.discount * m.widowedBefore
		o.Charges += owners*onBases.Total() + spouses*livingCharges
		o.Income += owners*(fee+onBases.Total()) + spouses*(charged*y.insurersCharge+fee+onBases.Living)
		o.Base += (owners+spouses)*baseOfCharge + spouses*charged*y.charged
		atRisk := a.AtRisk()
		s.Claims += m.claimWeight * atRisk
		s.Base += m.chargeWeight * variable
		if variable+atRisk > variable {
			s.Pays += m.deaths
		}
		if record != nil && record.Monthly {
			value := a.Value()
			record.Months = append(record.Months, Month{
				Time:             m.end,
				Length:           m.share / 12,
				Discount:         m.discount,
				InForce:          staying * m.inForce,
				Deaths:           staying * m.deaths,
				Covered:          c.Covers(a.Year),
				Opening:          opening.Total(),
				OpeningFixed:     opening[annuity.Fixed],
				Bonus:            bonus,
				FixedGrowth:      fixedGrowth,
				Income:           charged*y.insurersCharge + fee + onBases.Total(),
				GuaranteeCharges: charged*y.guaranteeCharge + onBases.Total(),
				Widowed:          staying * m.widowedBefore,
				WidowedAtEnd:     staying * m.widowed,
				LivingCharges:    livingCharges,
				Value:            value,
				Guarantee:        a.Guarantee(),
				AtRisk:           atRisk,
				Kept:             value - a.BaseDeathBenefit(),
				Allowance:        value - a.SurrenderValue(),
				Charged:          charged,
				Persisting:       staying,
				Invested:         opening.Variable() * m.keep,
				Grown:            variable,
				Variable:         a.Funds.Variable(),
				Scale:            scaleOf(a),
				Entry:            m.entry,
			})
		}
		bonus = 0
	}
	return s
}
