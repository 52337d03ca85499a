package spda

// holding is a bond that is owned.
type holding struct {
	// units is its par over the portfolio's scale.
	units, coupon, spread float64
	matures               int
	// premium is what book value exceeds par by, for 1 of par and each month left.
	premium float64
	// slot is its place among each month's prices. A bond that is bought takes over the slot of one that has matured.
	slot int
}

// portfolio holds bonds in order of maturity. Defaults and sales take the same share of each, so they move only the
// scale, and running totals spare most months a pass over them.
type portfolio struct {
	// holdings has room for every bond of a run.
	holdings []holding
	// matured is the number at the front that are gone.
	matured int
	scale   float64
	// The totals are in units: par, a year's coupons, a month's amortization, and each premium times its maturity.
	par, coupons, amortized, dated float64
	// due holds a year's coupons by the month that they fall in, modulo 6.
	due [6]float64
}

func couponMonth(month int) uint32 { return uint32(month) % 6 }

func (p *portfolio) held() []holding { return p.holdings[p.matured:] }

func (p *portfolio) empty() { *p = portfolio{holdings: p.holdings[:0], scale: 1} }

// book returns the book value at a month's end, without accrued interest.
func (p *portfolio) book(month int) float64 {
	return p.scale * (p.par + p.dated - p.amortized*float64(month))
}

// count adds a holding to the totals, or with negative units takes it away.
func (p *portfolio) count(h *holding, units float64) {
	p.par += units
	p.coupons += units * h.coupon
	p.amortized += units * h.premium
	p.dated += units * h.premium * float64(h.matures)
	p.due[couponMonth(h.matures)] += units * h.coupon
}

// place makes room for a bond that matures in a month. The caller fills in its other terms, and then buys it.
func (p *portfolio) place(matures int) *holding {
	at := len(p.holdings)
	p.holdings = p.holdings[:at+1]
	for ; at > p.matured && p.holdings[at-1].matures > matures; at-- {
		p.holdings[at] = p.holdings[at-1]
	}
	p.holdings[at].matures = matures
	return &p.holdings[at]
}

func (p *portfolio) buy(h *holding, par float64) {
	h.units = par / p.scale
	p.count(h, h.units)
}

// redeems reports whether any bond matures in a month.
func (p *portfolio) redeems(month int) bool {
	return p.matured < len(p.holdings) && p.holdings[p.matured].matures == month
}

// redeem returns the par that falls due in a month.
func (p *portfolio) redeem(month int) (par float64) {
	for ; p.redeems(month); p.matured++ {
		h := &p.holdings[p.matured]
		par += p.scale * h.units
		p.count(h, -h.units)
	}
	// What is left of a total that has mostly matured would be rounding.
	if par > 1000*p.scale*p.par {
		p.recount()
	}
	return par
}

// keep leaves a share of every bond.
func (p *portfolio) keep(share float64) {
	const least = 1e-6 // of the scale, so that old and new units stay comparable
	if p.scale *= share; p.scale < least {
		p.recount()
	}
}

func (p *portfolio) recount() {
	held, scale := p.held(), p.scale
	*p = portfolio{holdings: p.holdings, matured: p.matured, scale: 1}
	for i := range held {
		held[i].units *= scale
		p.count(&held[i], held[i].units)
	}
}
