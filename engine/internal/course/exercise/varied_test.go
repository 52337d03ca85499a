package exercise

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
	"github.com/reservelab/reservelab/engine/report"
)

// classes spares each test from drawing a class again.
var classes = map[string][]*Exercise{}

// setToAClass returns the exercises of one kind that 30 students are set.
func setToAClass(t *testing.T, kind string) (exercises []*Exercise) {
	t.Helper()
	if classes[kind] != nil {
		return classes[kind]
	}
	for student := range 30 {
		// This is the student's seed for the first exercise of an assignment whose own seed is 11.
		e, err := DrawVersion(kind, Hash(fmt.Sprint("11/0/s", student)), 2)
		check.NoError(t, err)
		exercises = append(exercises, e)
	}
	classes[kind] = exercises
	return exercises
}

// shapeless kinds have one form of answer. Any other would be a zero, which hides every mistake.
var shapeless = []string{
	"option-budget", "carvm-with-deaths", "seriatim", "reduced-account", "reinsurance-premiums", "lognormal-parameters", "regime-share",
	"decrements", "excess-lapse", "portfolio-yield", "mortality-margin", "ulsg-reserve",
}

func TestAClassGetsAnswersOfEveryShape(t *testing.T) {
	for _, kind := range AllKinds {
		answers, shapes, wanted := map[string]bool{}, map[int]int{}, 0
		for _, e := range setToAClass(t, kind.Key) {
			typed := e.typed(e.answers())
			answers[fmt.Sprint(typed)] = true
			if wanted = e.problem.shapes; wanted > 0 {
				shapes[e.shape()]++
			}
			// A ratchet must hold sometimes, but never gives one answer three times.
			different := len(slices.Compact(slices.Sorted(slices.Values(typed))))
			if different < len(typed) && (kind.Key != "ratchet" || typed[0] == typed[2] || typed[1] == typed[3]) {
				t.Errorf("%s has the answers %v", kind.Key, typed)
			}
		}
		if len(answers) < 15 || len(shapes) != wanted || (wanted == 0) != slices.Contains(shapeless, kind.Key) {
			t.Errorf("%s: %d different answers, and shapes %v of %d", kind.Key, len(answers), shapes, wanted)
		}
	}
}

func TestCARVMPeaksInEveryYear(t *testing.T) {
	peaks := map[float64]int{}
	for _, e := range setToAClass(t, "carvm-reserve") {
		peaks[e.report.Figure("greatest_year").Value]++
	}
	if len(peaks) != 5 {
		t.Errorf("the peaks by year are %v", peaks)
	}
}

func TestAnswersFallOnBothSidesOfTheirMark(t *testing.T) {
	premium := func(x []float64) float64 { return x[0] }
	zero := func([]float64) float64 { return 0 }
	// Each mark is for the last cell, and is found from the numbers in the question.
	for kind, mark := range map[string]func(x []float64) float64{
		"account-value": premium, "surrender-value": premium,
		"roll-up": zero, "pro-rata": zero, "amount-at-risk": zero, "shadow-fund": zero, "gmab-claim": zero,
		"gmib-claim": zero, "hedging-error": zero, "additional-amount": zero, "heirs-gain": zero,
		"lognormal-tail":   func([]float64) float64 { return 1 },
		"scenario-reserve": func(x []float64) float64 { return x[1] },
	} {
		above := 0
		for _, e := range setToAClass(t, kind) {
			above += oneIf(last(e.answers()) > mark(check.NumbersIn(strings.Join(e.Question, " ")))+e.Tolerance/100)
		}
		if above < 5 || above > 25 {
			t.Errorf("%s: %d of 30 are above the mark", kind, above)
		}
	}
}

func TestEveryMistakeIsNamedOnTheLatestDraws(t *testing.T) {
	for _, kind := range AllKinds {
		t.Run(kind.Key, func(t *testing.T) {
			made, named := map[string]bool{}, map[string]bool{}
			for _, e := range setToAClass(t, kind.Key)[:seeds(30)] {
				for i, s := range slices.Concat(e.problem.mainMistakes, e.problem.otherMistakes) {
					values := s.values(e)
					if len(values) != len(e.Cells) || math.IsNaN(floats.Sum(values)) {
						t.Fatalf("%q gives %v", s.name, values)
					}
					if !farFromRight(e, values) {
						continue
					}
					got := e.Diagnose(e.typed(values))
					made[s.name], named[got] = true, true
					if got == "" || i < len(e.problem.mainMistakes) && got != s.name {
						t.Fatalf("%v: %q is taken for %q", e.Question, s.name, got)
					}
				}
				checkSolution(t, e)
			}
			// An account that is not grown is the premium, so those two mistakes can be one.
			named[noGrowth] = named[noGrowth] || named[freeOnPremium]
			for name := range made {
				if !named[name] && !testing.Short() {
					t.Errorf("%q is always taken for another", name)
				}
			}
		})
	}
}

func TestAMisstatedAnswerIsNamedInAnyExercise(t *testing.T) {
	money := &Exercise{Cells: []Cell{{Answer: 12345.6}, {Answer: 0}, {Answer: 500}}, Unit: "money", Tolerance: 1}
	rate := &Exercise{Cells: []Cell{{Answer: 0.0575}}, Unit: "rate", Tolerance: 0.0001}
	for e, names := range map[*Exercise]map[string]string{
		money: {"-12345.6": wrongSign, "1234560": wrongScale, "123.46": wrongScale, "500": wrongBox, "12350": roundedEarly, "12360": "", "0": "", "12345.6 40": ""},
		rate:  {"-5.75": wrongSign, "0.0575%": wrongScale, "575": wrongScale, "5.75": "", "6": ""},
	} {
		for typed, want := range names {
			if got := e.Diagnose(strings.Fields(typed)); got != want {
				t.Errorf("%q is taken for %q, want %q", typed, got, want)
			}
		}
	}
}

// A mistake's answers are only right if the worksheet is right without it.
func TestAWorksheetWithNoMistakeIsTheEngines(t *testing.T) {
	for seed := range seeds(30) {
		g := drawReinsured(newDraws("reinsured", seed, LatestDraws))
		e, err := newExercise(Kind{}, problem{c: g.c, refs: []report.Ref{}})
		check.NoError(t, err)
		w := g.worksheet(e.column)
		w.reduce(w.path(0.86*g.account, 0.14-g.charge))
		for key, values := range map[string][]float64{"a": w.a(), "total": w.integrated(), "d": w.d(g.rate), "ceded": w.ceded(g.share, g.rate)} {
			for row, want := range e.column("streams", key) {
				check.Near(t, key, values[row], want, check.Cent)
			}
		}
	}
}

func farFromRight(e *Exercise, values []float64) bool {
	for i, value := range values {
		if math.Abs(value-e.Cells[i].Answer) > 2*e.Tolerance {
			return true
		}
	}
	return false
}

// checkSolution holds the steps to reaching each sum of money that is asked for.
func checkSolution(t *testing.T, e *Exercise) {
	t.Helper()
	text := fmt.Sprint(e.Solution())
	if strings.Contains(text+fmt.Sprint(e.Question), "%!") || strings.Contains(text, "NaN") {
		t.Fatalf("badly written: %v %s", e.Question, text)
	}
	for _, c := range e.Cells {
		reaches := func(x float64) bool { return math.Abs(x-c.Answer) < 0.011 }
		if e.Unit == "money" && c.Answer != 0 && !slices.ContainsFunc(check.NumbersIn(text), reaches) {
			t.Fatalf("the steps never reach %v: %s", c, text)
		}
	}
}

// These mistakes are worked from the question's text, as a student would make them.
func TestMistakesMadeByHandAreNamed(t *testing.T) {
	meanOfWorst := func(more int) func(string, []float64) float64 {
		return func(text string, x []float64) (mean float64) {
			count := 10 - int(check.NumberAfter(text, "CTE "))/10 + more
			for _, loss := range slices.Sorted(slices.Values(x))[10-count:] {
				mean += loss / float64(count)
			}
			return mean
		}
	}
	// streams returns A, B and C for one year and for two.
	streams := func(x []float64) (a, b, c [2]float64) {
		account, guarantee, charge, q, interest := x[0], x[1], x[2], x[5:7], x[7]
		reduced, alive, v := account*(1-x[3]), 1.0, 1.0
		for k := range 2 {
			reduced, account, v = reduced*(1+x[4]-charge), account*(1+interest-charge), v/(1+interest)
			a[k] = a[0] + alive*q[k]*v*max(0, guarantee-reduced)
			b[k] = b[0] + alive*q[k]*v*account
			alive *= 1 - q[k]
			c[k] = alive * v * account
		}
		return a, b, c
	}
	for _, c := range []struct {
		kind, name string
		answer     func(text string, x []float64) float64
	}{
		{"integrated-reserve", todayPlusA, func(_ string, x []float64) float64 {
			a, _, _ := streams(x)
			return x[0] + a[1]
		}},
		{"integrated-reserve", noDiscount, func(_ string, x []float64) float64 {
			a, b, c := streams(x)
			g := 1 + x[7]
			first := a[0] + b[0]
			return max((first+c[0])*g, first*g+(a[1]+b[1]-first+c[1])*g*g)
		}},
		{"carvm-reserve", noDiscount, func(text string, x []float64) (cash float64) {
			highYears := 1 + strings.Count(text, "two years") + 2*strings.Count(text, "three years")
			account, charges, greatest := x[0], []float64{x[3], x[4], x[5], 0}, x[0]*(1-x[3])
			cash = greatest
			for k, charge := range charges {
				account *= 1 + x[1+oneIf(k >= highYears)]
				if value := account * (1 - charge) / math.Pow(1+x[6], float64(k+1)); value > greatest {
					greatest, cash = value, account*(1-charge)
				}
			}
			return cash
		}},
		{"stream-a", noRecovery, func(_ string, x []float64) float64 {
			v := 1 / (1 + x[7])
			return (x[1] - 0.86*x[0]) * (x[5]*v + (1-x[5])*x[6]*v*v)
		}},
		{"surrender-value", simpleInterest, func(text string, x []float64) float64 {
			n := check.NumberAfter(text, "day of year ")
			return x[0] * (1 + n*x[1]) * (1 - x[1+int(n)])
		}},
		{"cte", wrongCount, meanOfWorst(1)},
		{"cte", wrongCount, meanOfWorst(-1)},
		{"free-amount", freeOnPremium, func(text string, x []float64) float64 {
			n := check.NumberAfter(text, "day of year ")
			return x[0]*math.Pow(1+x[1], n) - x[1+int(n)]*x[0]*(1-x[6])
		}},
		{"integrated-reserve", separateMaxima, func(_ string, x []float64) float64 {
			a, b, c := streams(x)
			return a[1] + b[1] + c[0]
		}},
		{"integrated-reserve", separateMaxima, func(_ string, x []float64) float64 {
			a, b, _ := streams(x)
			return a[1] + b[1] + x[0]
		}},
		{"integrated-reserve", noToday, func(_ string, x []float64) float64 {
			a, b, c := streams(x)
			return max(a[0]+b[0]+c[0], a[1]+b[1]+c[1])
		}},
	} {
		wrong := 0
		for _, e := range setToAClass(t, c.kind) {
			text := strings.Join(e.Question, " ")
			typed := e.typed([]float64{c.answer(text, check.NumbersIn(text))})
			if e.Mark(typed)[0] == Right {
				continue
			}
			wrong++
			if got := e.Diagnose(typed); got != c.name {
				t.Errorf("%s: %q is taken for %q", text, c.name, got)
			}
		}
		if wrong < 5 {
			t.Errorf("%s: %q shows for only %d of 30", c.kind, c.name, wrong)
		}
	}
}
