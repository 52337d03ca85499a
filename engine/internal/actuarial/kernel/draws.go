package kernel

// Increment is what a SplitMix64 generator adds to its state before each draw.
const Increment = 0x9e3779b97f4a7c15

const firstMixer, secondMixer = 0xbf58476d1ce4e5b9, 0x94d049bb133111eb

// Mix turns a SplitMix64 state into its draw.
func Mix(z uint64) uint64 {
	z = (z ^ z>>30) * firstMixer
	z = (z ^ z>>27) * secondMixer
	return z ^ z>>31
}

// Strip is one layer of a ziggurat.
type Strip struct {
	// unit is its half-width over 2^52. Its inner rectangle runs from −shift, for span such units.
	unit  float64
	shift int64
	span  uint64
	_     uint64 // so that a shift finds a strip
}

// NewStrip returns the strip of a half-width, whose inner rectangle has another.
func NewStrip(outer, inner float64) Strip {
	units := int64(inner / outer * (1 << 52))
	return Strip{unit: outer / (1 << 52), shift: units + 1, span: uint64(2*units + 1)}
}

// Strips is a ziggurat, from the bottom up.
type Strips [256]Strip

// Try returns the point that some bits choose, and whether it is within its strip's inner rectangle.
func (s *Strips) Try(bits uint64) (x float64, inside bool) {
	strip, across := &s[uint8(bits)], int64(bits)>>11
	return float64(across) * strip.unit, uint64(across+strip.shift) <= strip.span
}

// Fill tries the draws that follow a state, one for each of out. It stops at the first point that is not inside, and
// returns the number before it. It may overwrite the rest of out.
func (s *Strips) Fill(out []float64, state uint64) int { return fillStrips(s, out, state) }

func referenceFillStrips(s *Strips, out []float64, state uint64) int {
	for i := range out {
		state += Increment
		x, inside := s.Try(Mix(state))
		if !inside {
			return i
		}
		out[i] = x
	}
	return len(out)
}

// Regime is a normal distribution of monthly log returns.
type Regime struct {
	Mu, Sigma float64
	// ToSecond is the 32-bit draw below which the next month is in the second regime.
	ToSecond int64
}

// Switch sets out to the growth factors for some shocks, as the draws that follow a state move between two regimes.
// Each 64 bits serve two months. The first month's draw is compared with toSecond.
func Switch(out, shocks []float64, regimes *[2]Regime, toSecond int64, state uint64) {
	switchRegimes(out, shocks[:len(out)], regimes, toSecond, state)
}

func referenceSwitch(out, shocks []float64, regimes *[2]Regime, toSecond int64, state uint64) {
	var bits uint64
	for month := range out {
		if month%2 == 0 {
			state += Increment
			bits = Mix(state)
		}
		r := &regimes[uint64(int64(bits>>32)-toSecond)>>63] // by the sign bit, since a branch would be hard to predict
		out[month] = ExpOf(r.Mu + r.Sigma*shocks[month])
		toSecond = r.ToSecond
		bits <<= 32
	}
}
