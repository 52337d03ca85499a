package vm21

import (
	"slices"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/prescribed"
	"github.com/reservelab/reservelab/engine/report"
)

// readCommitted reads which of the owner's future payments are required or automatic.
func readCommitted(root form.Values, c *annuity.Contract) (committed prescribed.Committed) {
	for i, entry := range root.Group("contract").List("premiums") {
		if premium := c.Premiums[i]; isPaid(premium, c) {
			entry.SetAside("required", "the premium has been paid")
		} else if entry.Flag("required") {
			committed.Premiums = append(committed.Premiums, premium)
		}
	}
	v := root.Group("vm21")
	v.SetAside("automatic_withdrawals", "no planned withdrawal is still to come")
	for _, withdrawal := range withdrawalsToCome(c) {
		chosen := v.Text("automatic_withdrawals")
		if chosen == "all" || chosen == "running" && prescribed.Running(withdrawal, c.Duration) {
			committed.Withdrawals = append(committed.Withdrawals, withdrawal)
		}
	}
	return committed
}

func withdrawalsToCome(c *annuity.Contract) []annuity.Payment {
	return slices.DeleteFunc(slices.Clone(c.Withdrawals), func(p annuity.Payment) bool {
		return float64(p.ThroughYear) <= c.Duration || p.Amount+p.Share == 0
	})
}

func premiumsToCome(c *annuity.Contract) []annuity.Payment {
	return slices.DeleteFunc(slices.Clone(c.Premiums), func(p annuity.Payment) bool { return isPaid(p, c) })
}

func isPaid(premium annuity.Payment, c *annuity.Contract) bool {
	return float64(premium.ThroughYear-1) < c.Duration
}

// notePlans says what the prescribed projection does with each thing that the case has the owner plan.
func (t *valued) notePlans(r *report.Report) {
	for _, note := range t.planNotes() {
		r.Notef("%s", note)
	}
}

// noteBlocksPlans gives each of those notes once.
func (a *valuation) noteBlocksPlans(r *report.Report) {
	var given []string
	for _, c := range a.contracts {
		for _, note := range c.planNotes() {
			if !slices.Contains(given, note) {
				given = append(given, note)
				r.Notef("This applies to at least one contract in the block. %s", note)
			}
		}
	}
}

func (t *valued) planNotes() (notes []string) {
	c, standard, options := t.start.Contract, t.guarantees.Contract, t.plan.Basis().Options
	noteIf := func(applies bool, note string) {
		if applies {
			notes = append(notes, note)
		}
	}
	automatic, guaranteed := len(t.committed.Withdrawals), c.Living.Withdrawal != nil
	tooEarly := func(p annuity.Payment) bool {
		return max(p.Year, int(c.Duration)+1) < standard.Living.Withdrawal.FromYear
	}
	noteIf(automatic > 0 && !guaranteed,
		"The prescribed projection keeps the automatic withdrawals, and takes the prescribed withdrawals only in years that have no automatic one (6.C.4). If the owner has not signed up for them, change vm21.automatic_withdrawals.")
	noteIf(automatic > 0 && guaranteed && t.cohorts == nil,
		"The prescribed projection counts the automatic withdrawals as guaranteed ones, and cuts each year's total to the guaranteed amount (6.C.4). If the owner has not signed up for them, change vm21.automatic_withdrawals.")
	noteIf(guaranteed && slices.ContainsFunc(t.committed.Withdrawals, tooEarly),
		"Nothing is guaranteed before the withdrawal benefit may start, so the prescribed projection cuts the automatic withdrawals of those years to zero (6.C.4).")
	noteIf(c.GuaranteedWithdrawalsMade() == 0 && standard.GuaranteedWithdrawalsMade() > 0,
		"The case has the withdrawal benefit starting later, but the owner already withdraws. The prescribed "+
			"projection treats the benefit as started, at the rate for the first withdrawal that it allowed "+
			"(6.C.4). The insurer's projection still waits, so check the benefit's first year or age.")
	noteIf(t.cohorts != nil,
		"The regulator's projection ignores the planned start of the guaranteed withdrawals. It divides the "+
			"owners into groups (cohorts) that start at different ages. Once the owner has taken a withdrawal "+
			"there are no cohorts, so the prescribed amount can jump on that anniversary (VM-21, section "+
			"6.C.4.g to j).")
	noteIf(automatic < len(withdrawalsToCome(c)),
		"The prescribed projection leaves out the planned withdrawals that are not automatic (6.C.4). If the owner has already signed up for them, change vm21.automatic_withdrawals.")
	noteIf(len(t.committed.Premiums) < len(premiumsToCome(c)),
		"The prescribed projection leaves out the future premiums that the contract does not require (6.C.8).")
	noteIf(len(t.committed.Premiums) > 0 && standard.Allocation != c.Allocation,
		"The prescribed projection splits the required premiums as today's funds are split, and not by the allocation (6.C.8).")
	noteIf(options.Annuitization != nil,
		"Nobody uses the guaranteed purchase rates in the prescribed projection, where only an income benefit is annuitized (6.C.7).")
	noteIf(options.NursingHome != nil,
		"Nobody uses the nursing home waiver in the prescribed projection, where every surrender comes from the prescribed table (6.C.6).")
	noteIf(t.start.Value() == 0 && (guaranteed || c.Living.Income != nil),
		"The account is empty, so in the prescribed projection every owner takes the whole guaranteed income as soon as the contract allows (6.C.10).")
	return notes
}
