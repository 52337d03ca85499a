package scenario

import (
	"math"

	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
)

// Normal is the distribution of a monthly log return.
type Normal struct{ Mu, Sigma float64 }

// Factor returns what 1 grows to over some months, at z standard deviations from the mean.
func (n Normal) Factor(months int, z float64) float64 {
	return math.Exp(float64(months)*n.Mu + z*n.Sigma*math.Sqrt(float64(months)))
}

// FromYearly converts the mean and standard deviation of a yearly return, as the VAGLB report's Appendix 1 does:
//
//	σ² = ln(1 + sd² / (1 + mean)²),  μ = ln(1 + mean) − σ²/2
func FromYearly(mean, sd float64) Normal {
	variance := math.Log1p(sd * sd / ((1 + mean) * (1 + mean)))
	return Normal{Mu: (math.Log1p(mean) - variance/2) / 12, Sigma: math.Sqrt(variance / 12)}
}

// Lognormal is the independent lognormal model (ILN).
type Lognormal struct {
	Classes  [Classes]Normal
	Loadings Loadings
}

// RiskNeutral returns the model in which all variable funds move together, and earn a yearly rate on average.
func RiskNeutral(interest, volatility float64) *Lognormal {
	m := &Lognormal{}
	for class := range m.Classes {
		m.Classes[class] = Normal{
			Mu:    (math.Log1p(interest) - volatility*volatility/2) / 12,
			Sigma: volatility / math.Sqrt(12),
		}
		m.Loadings = append(m.Loadings, []float64{1})
	}
	return m
}

func (m *Lognormal) fill(g *Generator, index int) {
	for class, out := range &g.path {
		if out == nil {
			continue
		}
		p := m.Classes[class]
		kernel.Affine(out, g.correlated(index, m.Loadings[class]), p.Sigma, p.Mu)
		kernel.Exp(out)
	}
}

// Regimes holds one class's two regimes, and the monthly chances of leaving each.
type Regimes struct {
	Normals [2]Normal
	Leaves  [2]float64
}

// ShareInSecond returns the long-run share of months spent in the second regime.
func (r *Regimes) ShareInSecond() float64 {
	if r.Leaves[0] == 0 {
		return 0
	}
	return r.Leaves[0] / (r.Leaves[0] + r.Leaves[1])
}

// Switching is the two-regime switching lognormal model (RSLN). It starts from its long-run mix of
// regimes. One draw a month switches every class, so their turbulent spells tend to coincide.
type Switching struct {
	Classes  [Classes]Regimes
	Loadings Loadings
}

const regimeChannel = 50

func (m *Switching) fill(g *Generator, index int) {
	for class, out := range &g.path {
		if out == nil {
			continue
		}
		p := &m.Classes[class]
		switches := g.stream(index, regimeChannel)
		regimes := [2]kernel.Regime{
			{Mu: p.Normals[0].Mu, Sigma: p.Normals[0].Sigma, ToSecond: int64(p.Leaves[0] * drawRange)},
			{Mu: p.Normals[1].Mu, Sigma: p.Normals[1].Sigma, ToSecond: int64((1 - p.Leaves[1]) * drawRange)},
		}
		shocks := g.correlated(index, m.Loadings[class])
		kernel.Switch(out, shocks, &regimes, int64(p.ShareInSecond()*drawRange), switches.State())
	}
}

const drawRange = 1 << 32

// Reverting is a quantity that each month closes a share of its gap to a target, then takes a normal shock.
type Reverting struct{ Start, Target, Reversion, Shock float64 }

// Wandering holds one class's nine parameters: a reverting drift, a volatility that reverts in its logarithm, and their
// shocks' correlation.
type Wandering struct {
	Drift, Volatility Reverting
	Correlation       float64
}

// StochasticVolatility is the VAGLB report's stochastic log volatility and drift model (SLV&D).
// The report names its parameters but prints no equations, so these are a reading of it.
type StochasticVolatility struct {
	Classes  [Classes]Wandering
	Loadings Loadings
}

// mostVolatility keeps extreme parameters from overflowing.
const mostVolatility = 1.0

func (m *StochasticVolatility) fill(g *Generator, index int) {
	for class, out := range &g.path {
		if out == nil {
			continue
		}
		p := &m.Classes[class]
		volatilityShocks := g.normals(index, Classes+2*class)
		driftShocks := g.normals(index, Classes+2*class+1)
		own := math.Sqrt(1 - p.Correlation*p.Correlation)
		target := math.Log(p.Volatility.Target)
		drift := p.Drift.Start
		logVolatility := math.Log(p.Volatility.Start)
		for month := range out {
			logVolatility += p.Volatility.Reversion*(target-logVolatility) + p.Volatility.Shock*volatilityShocks[month]
			out[month] = logVolatility
		}
		kernel.Exp(out)
		for month, z := range g.correlated(index, m.Loadings[class])[:len(out)] {
			shock := p.Correlation*volatilityShocks[month] + own*driftShocks[month]
			drift += p.Drift.Reversion*(p.Drift.Target-drift) + p.Drift.Shock*shock
			out[month] = drift + kernel.Lesser(mostVolatility, out[month])*z
		}
		kernel.Exp(out)
	}
}

// keelDeviations is the standard normal's distance to its 1/6 quantile.
const keelDeviations = 0.9674

// Keel returns the one scenario in which each class follows its lognormal 1/6 quantile at every horizon.
// Its first factor is for a share of a month.
func Keel(classes [Classes]Normal, months int, firstShare float64) *Path {
	var path Path
	for class, p := range classes {
		path[class] = make([]float64, months)
		start := 0.0
		for month := range months {
			end := float64(month) + firstShare
			path[class][month] = math.Exp(p.Mu*(end-start) - keelDeviations*p.Sigma*(math.Sqrt(end)-math.Sqrt(start)))
			start = end
		}
	}
	return &path
}
