package deferred

import "github.com/reservelab/reservelab/engine/form"

// The sliders that the methods on an annuity contract share.
var (
	AgeSlider      = form.Slider{Path: "contract.issue_age", From: 40, To: 75, Step: 1}
	EquitySlider   = form.Slider{Path: "contract.funds.equity", From: 10_000, To: 200_000, Step: 1000}
	RollUpSlider   = form.Slider{Path: "contract.death_benefit.roll_up.rate", From: 0, To: 0.1, Step: 0.0025}
	InterestSlider = form.Slider{Path: "basis.interest", From: 0, To: 0.1, Step: 0.0025}
)
