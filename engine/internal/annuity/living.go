package annuity

// LivingBenefits holds the guarantees that pay while the owner is alive. A nil one is not elected.
// A Base of zero stands for the premiums paid.
type LivingBenefits struct {
	Accumulation *Accumulation
	Income       *Income
	Withdrawal   *Withdrawal
	// PayoutFloor (GMAF) is the share of the first variable payment below which no later one falls.
	PayoutFloor float64
}

// Accumulation (GMAB) tops the account up to its base on one anniversary.
type Accumulation struct {
	Year int
	Base float64
}

// Income (GMIB) promises, from maturity, a yearly income of at least PayoutRate times its base.
type Income struct {
	Base, RollUp, PayoutRate float64
	ThroughAge               int
}

// Withdrawal (GMWB) pays Rate times its base at each year's end, from the account while it lasts
// and then from the insurer, for life or until the base has been paid out.
type Withdrawal struct {
	Base, Rate float64
	FromYear   int
	ForLife    bool
}

// Elected reports whether the contract has any living benefit.
func (l *LivingBenefits) Elected() bool { return *l != LivingBenefits{} }

// LivingBases holds the living benefits' bases. Premiums add to them; withdrawals reduce them pro rata.
type LivingBases struct {
	Accumulation, Income, Withdrawal float64
	// WithdrawalLeft is what a withdrawal benefit for a term has still to pay.
	WithdrawalLeft float64
}

func (l *LivingBases) add(premium float64) {
	*l = LivingBases{l.Accumulation + premium, l.Income + premium, l.Withdrawal + premium, l.WithdrawalLeft + premium}
}

func (l *LivingBases) scale(kept float64) {
	*l = LivingBases{l.Accumulation * kept, l.Income * kept, l.Withdrawal * kept, l.WithdrawalLeft * kept}
}

func (a *Account) openLiving() {
	living := &a.Contract.Living
	if terms := living.Accumulation; terms != nil && terms.Base > 0 {
		a.Living.Accumulation = terms.Base
	}
	if terms := living.Income; terms != nil && terms.Base > 0 {
		a.Living.Income = terms.Base
	}
	if terms := living.Withdrawal; terms != nil {
		if terms.Base > 0 {
			a.Living.Withdrawal = terms.Base
		}
		yearsTaken := max(0, int(a.Time)-terms.FromYear+1)
		a.Living.WithdrawalLeft = a.Living.Withdrawal * greater(0, 1-terms.Rate*float64(yearsTaken))
	}
}

func (a *Account) accumulationShortfall() float64 {
	if terms := a.Contract.Living.Accumulation; terms != nil && terms.Year == a.Year {
		return greater(0, a.Living.Accumulation-a.Value())
	}
	return 0
}

// GuaranteedWithdrawal returns what the withdrawal benefit would pay at the end of the current year.
func (a *Account) GuaranteedWithdrawal() float64 {
	terms := a.Contract.Living.Withdrawal
	if terms == nil || a.Year < terms.FromYear {
		return 0
	}
	if amount := terms.Rate * a.Living.Withdrawal; terms.ForLife || amount < a.Living.WithdrawalLeft {
		return amount
	}
	return a.Living.WithdrawalLeft
}

// takeGuaranteed bears no surrender charge, and leaves its own base whole.
func (a *Account) takeGuaranteed(end *YearEnd) {
	amount := a.GuaranteedWithdrawal()
	a.Living.WithdrawalLeft = greater(0, a.Living.WithdrawalLeft-amount)
	end.Withdrawn = lesser(amount, a.Value())
	end.InsurerPaid = amount - end.Withdrawn
	if end.Withdrawn > 0 {
		kept := 1 - end.Withdrawn/a.Value()
		a.Living.Accumulation *= kept
		a.Living.Income *= kept
		a.remove(end.Withdrawn)
	}
}

// GuaranteedIncome returns the least yearly income that the living benefits promise from maturity.
func (a *Account) GuaranteedIncome() (income float64) {
	living := &a.Contract.Living
	if living.Income != nil {
		income = living.Income.PayoutRate * a.Living.Income
	}
	return income
}

// GreatestPromise returns the greatest base of any guarantee that is still to pay.
func (a *Account) GreatestPromise() float64 {
	promise, living := a.Guarantee(), &a.Contract.Living
	if living.Accumulation != nil && a.Year < living.Accumulation.Year {
		promise = greater(promise, a.Living.Accumulation)
	}
	if living.Income != nil {
		promise = greater(promise, a.Living.Income)
	}
	if w := living.Withdrawal; w != nil && w.ForLife {
		promise = greater(promise, a.Living.Withdrawal)
	} else if w != nil {
		promise = greater(promise, a.Living.WithdrawalLeft)
	}
	return promise
}
