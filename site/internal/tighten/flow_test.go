package tighten

import (
	"runtime"
	"slices"
	"strings"
	"testing"
)

// These tests are of their own control flow. build.sh runs them in WebAssembly, after Module has rewritten them.

// pause unwinds the whole stack and resumes it, as any call may.
//
//go:noinline
func pause() { runtime.Gosched() }

func TestNestedLoopsResumeWhereTheyPaused(t *testing.T) {
	var triples [][3]int
sides:
	for a := 1; ; a++ {
		for b := a; b < 40; b++ {
			pause()
			for c := b; ; c++ {
				switch gap := a*a + b*b - c*c; {
				case len(triples) == 4:
					break sides
				case gap == 0:
					pause()
					triples = append(triples, [3]int{a, b, c})
					continue sides
				case gap > 0:
					continue
				}
				break
			}
		}
	}
	if want := [][3]int{{3, 4, 5}, {5, 12, 13}, {6, 8, 10}, {7, 24, 25}}; !slices.Equal(triples, want) {
		t.Errorf("got %v, want %v", triples, want)
	}
}

// collatz has loops that overlap, and are entered in the middle.
func collatz(n int) (steps int) {
	if n%2 == 1 {
		goto odd
	}
even:
	n /= 2
	steps++
	pause()
	if n%2 == 0 {
		goto even
	}
odd:
	if n == 1 {
		return steps
	}
	n = 3*n + 1
	steps++
	if n%4 == 0 {
		goto even
	}
	pause()
	n /= 2
	steps++
	goto odd
}

func TestLoopsThatOverlap(t *testing.T) {
	for n, want := range map[int]int{1: 0, 6: 8, 27: 111, 97: 118, 871: 178} { // OEIS A006577
		if got := collatz(n); got != want {
			t.Errorf("%d takes %d steps, want %d", n, got, want)
		}
	}
}

func triangle(n int) (sum int) {
	for range min(n, 1) {
		sum = n + triangle(n-1)
	}
	return sum
}

func TestAStackGrowsWithinALoop(t *testing.T) {
	if got := triangle(3000); got != 3000*3001/2 {
		t.Errorf("got %d", got)
	}
}

func TestAFunctionGoesOnOnceItHasRecovered(t *testing.T) {
	quotient := func(values []int, at int) (result int) {
		for range 2 { // in a loop, so that the runtime keeps the list
			defer func() {
				pause()
				if recover() != nil {
					result = -1
				}
			}()
		}
		return 12 / values[at]
	}
	deref := func(p *int) (result int) {
		defer func() {
			if recover() != nil {
				result = -1
			}
		}()
		return *p
	}
	values := []int{4, 0}
	got := []int{quotient(values, 0), quotient(values, 1), quotient(values, 2), deref(nil), deref(&values[0])}
	if want := []int{3, -1, -1, -1, 4}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestGoroutinesTakeTurnsThroughACollection(t *testing.T) {
	numbers, sum := make(chan *int), 0
	go func() {
		defer close(numbers)
		for n := range 1000 {
			numbers <- &n
			if n%250 == 0 {
				runtime.GC()
			}
		}
	}()
	for n := range numbers {
		sum += *n
	}
	if sum != 999*1000/2 {
		t.Errorf("got %d", sum)
	}
}

func TestANilPointerPanicsAndIsRecovered(t *testing.T) {
	type pair struct{ first, second float64 }
	recovered, sum := 0, 0.0
	for _, p := range []*pair{{1, 2}, nil, {3, 4}, nil} {
		func() {
			defer func() {
				if _, is := recover().(runtime.Error); is {
					recovered++
				}
			}()
			pause()
			sum += p.second - p.first/2
		}()
	}
	if recovered != 2 || sum != 4 {
		t.Errorf("%d were recovered, and the sum is %v", recovered, sum)
	}
}

//go:noinline
func callerName() string {
	address, _, _, _ := runtime.Caller(1)
	return runtime.FuncForPC(address).Name()
}

func TestAReturnAddressLeadsToItsFunction(t *testing.T) {
	if got := callerName(); !strings.HasSuffix(got, "/tighten."+t.Name()) {
		t.Errorf("the caller is %q", got)
	}
}
