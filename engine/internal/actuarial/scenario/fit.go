package scenario

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
)

// FitLognormal returns the maximum likelihood ILN parameters of some log returns, and their log-likelihood.
func FitLognormal(logs []float64) (Normal, float64) {
	var normal distuv.Normal
	normal.Fit(logs, nil)
	likelihood := 0.0
	for _, x := range logs {
		likelihood += normal.LogProb(x)
	}
	return Normal{Mu: normal.Mu, Sigma: normal.Sigma}, likelihood
}

// LogLikelihood runs Hamilton's filter from the long-run mix of regimes. If second is not nil,
// it is filled with the chance that each month was in the second regime, given the returns up to it.
func (r *Regimes) LogLikelihood(logs, second []float64) (likelihood float64) {
	const together = 60
	var calm, turbulent [together]float64
	calmPeak, turbulentPeak := r.Normals[0].peak(), r.Normals[1].peak()
	// One logarithm serves many months, for as long as the product of their likelihoods stays in range.
	prior, product := r.ShareInSecond(), 1.0
	for first := 0; first < len(logs); first += together {
		months := logs[first:min(first+together, len(logs))]
		r.Normals[0].heights(calm[:len(months)], months)
		r.Normals[1].heights(turbulent[:len(months)], months)
		for month := range months {
			inSecond := prior * (turbulentPeak * turbulent[month])
			total := (1-prior)*(calmPeak*calm[month]) + inSecond + 1e-300
			if next := product * total; next > 1e-290 && next < 1e290 {
				product = next
			} else {
				likelihood, product = likelihood+math.Log(product), total
			}
			posterior := inSecond / total
			prior = (1-posterior)*r.Leaves[0] + posterior*(1-r.Leaves[1])
			if second != nil {
				second[first+month] = posterior
			}
		}
	}
	return likelihood + math.Log(product)
}

// peak returns the density at the mean.
func (n Normal) peak() float64 { return 1 / (n.Sigma * math.Sqrt(2*math.Pi)) }

// heights sets out to the density at each of some log returns, as a share of the peak.
func (n Normal) heights(out, logs []float64) {
	perSigma := 1 / n.Sigma
	for i, x := range logs[:len(out)] {
		z := (x - n.Mu) * perSigma
		out[i] = -z * z / 2
	}
	kernel.Exp(out)
}

// FitStarts is the number of starting points from which FitRegimes should be tried. The likelihood has local peaks.
const FitStarts = 6

// FitRegimes climbs to the maximum likelihood RSLN parameters from one starting point. The calmer regime comes first.
func FitRegimes(logs []float64, start int) (Regimes, float64) {
	mean, deviation := stat.MeanStdDev(logs, nil)
	logistic := func(x float64) float64 { return 1 / (1 + math.Exp(-max(-20, min(20, x)))) }
	// The floor under each deviation stops a regime from collapsing onto one month, where the likelihood is unbounded.
	regimesOf := func(x []float64) Regimes {
		return Regimes{
			Normals: [2]Normal{
				{Mu: mean + deviation*x[0], Sigma: deviation * (0.05 + math.Exp(x[1]))},
				{Mu: mean + deviation*x[2], Sigma: deviation * (0.05 + math.Exp(x[3]))},
			},
			Leaves: [2]float64{logistic(x[4]), logistic(x[5])},
		}
	}
	problem := optimize.Problem{Func: func(x []float64) float64 {
		regimes := regimesOf(x)
		return -regimes.LogLikelihood(logs, nil)
	}}
	x := []float64{0.1, -0.3, -0.5, 0.3 + 0.4*float64(start%2), -4 + float64(start/2), -2.5 + float64(start/2)}
	// The simplex can stall, so it is started again from where it stops.
	for range 2 {
		settings := &optimize.Settings{
			FuncEvaluations: 3000,
			Converger:       &optimize.FunctionConverge{Absolute: 1e-9, Iterations: 40},
		}
		if result, _ := optimize.Minimize(problem, x, settings, &optimize.NelderMead{SimplexSize: 0.3}); result != nil {
			x = result.X
		}
	}
	best := regimesOf(polish(problem.Func, x))
	if best.Normals[0].Sigma > best.Normals[1].Sigma {
		best = Regimes{
			Normals: [2]Normal{best.Normals[1], best.Normals[0]},
			Leaves:  [2]float64{best.Leaves[1], best.Leaves[0]},
		}
	}
	return best, best.LogLikelihood(logs, nil)
}

// sixthOrder is a central difference that is accurate with a wide step, over which rounding hardly shows.
var sixthOrder = fd.Formula{
	Stencil: []fd.Point{
		{Loc: -3, Coeff: -1.0 / 60}, {Loc: -2, Coeff: 9.0 / 60}, {Loc: -1, Coeff: -45.0 / 60},
		{Loc: 1, Coeff: 45.0 / 60}, {Loc: 2, Coeff: -9.0 / 60}, {Loc: 3, Coeff: 1.0 / 60},
	},
	Derivative: 1,
	Step:       0.005,
}

// polish takes Newton's steps from near a minimum to where the slope is zero. A search that compares heights stops
// anywhere within about 1e-8 of the minimum, at a point that depends on the last bits of the processor's arithmetic.
// If x is not near a clear minimum, polish returns it unchanged.
func polish(f func([]float64) float64, x []float64) []float64 {
	const steps, longestStep, leastCurvature = 3, 1e-3, 1e-4
	curvature := mat.NewSymDense(len(x), nil)
	fd.Hessian(curvature, f, x, &fd.Settings{Formula: fd.Central, Step: 1e-3})
	// A parameter that has run to its limit no longer moves f, and a steep curvature holds it where it is.
	for i := range x {
		if curvature.At(i, i) < leastCurvature {
			curvature.SetSym(i, i, 1e6)
		}
	}
	var factors mat.Cholesky
	if !factors.Factorize(curvature) {
		return x
	}
	polished := slices.Clone(x)
	for range steps {
		slope := fd.Gradient(nil, f, polished, &fd.Settings{Formula: sixthOrder})
		var step mat.VecDense
		if err := factors.SolveVecTo(&step, mat.NewVecDense(len(x), slope)); err != nil || step.Norm(2) > longestStep {
			return x
		}
		floats.Sub(polished, step.RawVector().Data)
	}
	return polished
}
