package deferred

import (
	"slices"
	"sync"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
)

// partKeys holds the paths in a contract whose values are read differently, or not at all, without one of some parts.
type partKeys struct {
	parts Parts
	paths []string
}

// keysOfParts covers every part in Everything. A property test holds it to the readers.
var keysOfParts = sync.OnceValue(func() []partKeys {
	ofCharge := func(keys chargeKeys) []string { return declare.Under("charges", keys.rate, keys.on, keys.endsAtAge) }
	plans := []string{"premiums", "withdrawals", "required_distributions", "death_benefit.withdrawals", "living_benefit"}
	for _, r := range deathRiders {
		plans = append(plans, declare.Under("death_benefit."+r.about().key, "withdrawals", "allowance")...)
	}
	return []partKeys{
		{parts: DeathGuarantee | Enhancement | DeathCharge, paths: append(ofCharge(deathChargeKeys), "death_benefit")},
		{
			parts: IncomeAndAccumulation | PayoutFloor | WithdrawalBenefit | EarlyIncome | LivingCharge,
			paths: append(ofCharge(livingChargeKeys), "living_benefit"),
		},
		{parts: FundExpenses, paths: []string{"charges.fund"}},
		{parts: Rebalancing, paths: []string{"rebalance_every", "rebalance_months"}},
		{parts: OwnersPlans, paths: plans},
	}
})

// MayLeaveOut reports false if reading a case's contract with these parts gives the same as reading it with all.
func (p Parts) MayLeaveOut(root form.Values) bool {
	contract := root.Group("contract")
	return slices.ContainsFunc(keysOfParts(), func(keys partKeys) bool {
		return keys.parts&^p != 0 && slices.ContainsFunc(keys.paths, contract.Gives)
	})
}
