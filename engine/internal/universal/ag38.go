package universal

// AG38Year holds the steps of Actuarial Guideline 38, section 8, at one duration.
type AG38Year struct {
	// MinimumPremium is the next year's least premium that keeps the guarantee (step 1).
	MinimumPremium float64
	// Basic and Deficiency are the reserves on those premiums (step 2).
	Basic, Deficiency float64
	// FullyFunded is the shadow fund that would need no more premiums, and Ratio how far the fund has got (steps 3 and 4).
	FullyFunded, Ratio float64
	SinglePremium      float64
	Reserve            float64
}

// fundingAllowance is the guideline's allowance for premium loads in the fully funding amount.
const fundingAllowance = 0.93

// AG38 works through section 8 at each duration, on valuation death rates by policy year and a valuation rate, with claims at the year's end.
// It takes the guarantee as one segment whose net premiums are a level share of the minimum premiums, which simplifies Model 830.
func (p *Policy) AG38(h *History, deaths []float64, interest float64) []AG38Year {
	years, premiums := make([]AG38Year, p.Years()+1), make([]float64, p.Years()+1)
	for t := p.Years() - 1; t >= 0; t-- {
		y, next, q := &years[t], &years[t+1], deaths[t]
		if t < p.FundedYears {
			need := p.shadowNeed(t + 1)
			onTarget := min(p.Target, need/(1-p.Shadow.LoadOnTarget))
			y.MinimumPremium = onTarget + max(0, need-p.shadowPremium(onTarget))/(1-p.Shadow.LoadOnExcess)
			y.FullyFunded = need + next.FullyFunded/(1+p.Shadow.Rates.At(t+1))
		}
		y.SinglePremium = (q*p.Face + (1-q)*next.SinglePremium) / (1 + interest)
		premiums[t] = y.MinimumPremium + (1-q)*premiums[t+1]/(1+interest)
	}
	netShare := 0.0
	if premiums[0] > 0 {
		netShare = years[0].SinglePremium / premiums[0]
	}
	for t := range years {
		y, shadow := &years[t], h.At(t).Shadow
		y.Basic, y.Deficiency = max(0, y.SinglePremium-netShare*premiums[t]), max(0, netShare-1)*premiums[t]
		if y.FullyFunded > 0 {
			y.Ratio = max(0, min(1, fundingAllowance*shadow/y.FullyFunded))
		} else if shadow >= 0 {
			y.Ratio = 1
		}
		held := y.Basic + y.Deficiency
		y.Reserve = max(held, min(y.SinglePremium, held+y.Ratio*(y.SinglePremium-held))-p.SurrenderCharge(t))
	}
	return years[:h.CoveredYears()+1]
}
