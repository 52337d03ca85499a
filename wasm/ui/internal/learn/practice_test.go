package learn_test

import (
	"testing"

	"github.com/reservelab/reservelab/wasm/ui/internal/learn"
	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
)

func TestAnExerciseOffersTheCalculatorOnlyIfThatShowsItsAnswer(t *testing.T) {
	const offer = `data-action="exercise-case"`
	p := pagetest.Open(t)
	p.Click("place", learn.Place)
	solve := func(page, kind string) {
		p.Click("page", page)
		p.HTML()
		p.Click("reveal", kind)
		p.Click("reveal", kind)
	}
	solve("shadow", "mortality-margin")
	p.Want("Nobody lives four.")
	p.WantNo(offer)
	solve("carvm", "carvm-reserve")
	p.Want(offer)
}

func TestAnExamplesOtherInputsAreInWords(t *testing.T) {
	p := pagetest.Open(t)
	p.Click("place", learn.Place)
	p.Click("page", "spda")
	p.Want(">Yes</dd>", ">1 month</dd>")
	p.WantNo(">true</dd>")
}
