//go:build go1.27 && !noasm

package kernel

// splitMix holds the generator's constants for the assembly. A browser keeps them in registers only if it cannot see
// that they are constants.
var splitMix = [...]uint64{Increment, firstMixer, secondMixer} //nolint:unused // draws_wasm.s reads it

// regimePair holds the regimes of two months, laid out as vectors.
type regimePair struct {
	mu, sigma [2]float64
	toSecond  [2]int64
}

func (p *regimePair) set(first, second *Regime) {
	p.mu[0], p.sigma[0], p.toSecond[0] = first.Mu, first.Sigma, first.ToSecond
	p.mu[1], p.sigma[1], p.toSecond[1] = second.Mu, second.Sigma, second.ToSecond
}

func switchRegimes(out, shocks []float64, regimes *[2]Regime, toSecond int64, state uint64) {
	var choices [4]regimePair
	for i := range choices {
		choices[i].set(&regimes[i>>1], &regimes[i&1])
	}
	n := len(out) &^ 3
	toSecond = switchFours(out[:n], shocks, &choices, &regimePair{toSecond: [2]int64{1: toSecond}}, state)
	if n < len(out) {
		referenceSwitch(out[n:], shocks[n:], regimes, toSecond, state+uint64(n/2)*Increment)
	}
}

// switchFours takes four months at a time, and returns toSecond for the month that follows them.
//
//go:noescape
func switchFours(out, shocks []float64, choices *[4]regimePair, before *regimePair, state uint64) int64
