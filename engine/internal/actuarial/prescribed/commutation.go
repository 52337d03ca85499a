package prescribed

import "github.com/reservelab/reservelab/engine/internal/actuarial/mortality"

// commutation holds the classic columns for one status, by anniversary, with D = 1 at issue.
type commutation struct {
	// d is the value at issue of 1 paid then if alive, and n of 1 paid then and on every later anniversary.
	d, n []float64
	// m is the value of 1 paid at the end of the year of death, for deaths after that anniversary.
	m []float64
	// assurance is m as a value on that anniversary, and annuity the same for 1 on every later one.
	assurance, annuity []float64
}

// newCommutation is for a status that fails on the first death among some lives, each a rate by contract year from 0.
func newCommutation(interest float64, lives ...func(year int) float64) commutation {
	const years = LastAge + 2
	column := func() []float64 { return make([]float64, years+1) }
	c := commutation{d: column(), n: column(), m: column(), assurance: column(), annuity: column()}
	c.d[0] = 1
	for t := range years {
		survives := 1.0
		for _, q := range lives {
			survives *= 1 - q(t)
		}
		c.d[t+1] = c.d[t] * survives / (1 + interest)
	}
	for t := years - 1; t >= 0; t-- {
		c.n[t] = c.n[t+1] + c.d[t]
		c.m[t] = c.m[t+1] + c.d[t]/(1+interest) - c.d[t+1]
		c.assurance[t], c.annuity[t] = c.from(t, c.m[t]), c.from(t, c.n[t+1])
	}
	return c
}

func ratesOf(sex mortality.Sex, issueAge int) func(year int) float64 {
	table := guaranteeTables()[sex]
	return func(year int) float64 { return table.Q(min(LastAge, issueAge+year)) }
}

// from returns an amount at issue as a value on an anniversary, for a status that has lasted until then.
func (c *commutation) from(now int, amount float64) float64 {
	if c.d[now] == 0 {
		return 0
	}
	return amount / c.d[now]
}

// payments returns the value now of 1 a year from a first anniversary, until a total has been paid. That may be infinite.
func (c *commutation) payments(now, first int, total float64) float64 {
	if total >= float64(len(c.d)-1-first) {
		return c.from(now, c.n[first])
	}
	whole := int(total)
	return c.from(now, c.n[first]-c.n[first+whole]+(total-float64(whole))*c.d[first+whole])
}
