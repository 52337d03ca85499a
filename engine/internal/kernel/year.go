package kernel

import "math"

// Twelve holds a number for each month of a year.
type Twelve = [12]float64

// Grow takes a fund through a year's growth factors, of which charges leave keep. It sets total to before plus the
// fund at each month's end, and returns the last of the fund's own values.
func Grow(total, before, factors *Twelve, fund, keep float64) float64 {
	return grow(total, before, factors, fund, keep)
}

func plainGrow(total, before, factors *Twelve, fund, keep float64) float64 {
	for month, factor := range factors {
		fund *= factor * keep
		total[month] = before[month] + fund
	}
	return fund
}

// Weights holds what each month counts for in each of the [Sums].
type Weights struct{ Claims, Base, Pays, Assets Twelve }

// Sums holds weighted totals over a year.
type Sums struct {
	// Claims weighs the funds' shortfalls, and Pays the months that have one.
	Claims, Pays float64
	// Base and Assets weigh the funds themselves.
	Base, Assets float64
}

// Cover sets needed to what the variable funds must reach each month for nothing to be at risk: the greater of a level
// guarantee and one that rolls up to a limit, less a fixed account.
func Cover(needed, rollUp, fixedGrowth *Twelve, level, rolling, limit, fixed float64) {
	cover(needed, rollUp, fixedGrowth, level, rolling, limit, fixed)
}

func plainCover(needed, rollUp, fixedGrowth *Twelve, level, rolling, limit, fixed float64) {
	for month := range needed {
		needed[month] = max(level, min(limit, rolling*rollUp[month])) - fixed*fixedGrowth[month]
	}
}

// Weigh sets the sums for a year's funds against what is needed of them.
func (s *Sums) Weigh(w *Weights, funds, needed *Twelve) { weigh(s, w, funds, needed) }

func plainWeigh(s *Sums, w *Weights, funds, needed *Twelve) {
	var sums Sums
	for month, fund := range funds {
		short := 0.5 - math.Copysign(0.5, fund-needed[month]) // 1 or 0, with no branch
		sums.Claims += w.Claims[month] * short * (needed[month] - fund)
		sums.Pays += w.Pays[month] * short
		sums.Base += w.Base[month] * fund
		sums.Assets += w.Assets[month] * fund
	}
	*s = sums
}
