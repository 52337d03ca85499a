package workspace

import (
	"fmt"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/report"
	"github.com/reservelab/reservelab/wasm/ui/internal/catalog"
	"github.com/reservelab/reservelab/wasm/ui/internal/notice"
)

// This file says what did not come along with a contract.

func (w *Workspace) sayBlockStayed(source string) {
	w.needs.Board.Say(
		w.Method().Name + " takes one contract, so the block has stayed with " + catalog.Method(source).Name + ".",
	)
}

func (w *Workspace) sayWhatToCheck(sourceKey string) {
	if source := catalog.Method(sourceKey); w.Method().Reads("vm21") && !source.Reads("lapses") {
		w.needs.Board.Say(
			"The contract is from " + source.Name + ". The lapses, expenses and scenarios are not: check them.",
		)
	}
}

// arrivalNews tells why the figures of a case that has taken another's contract may not agree with that one's.
func arrivalNews(from, c form.Case) notice.Notice {
	source, target := catalog.Method(catalog.MethodOf(from)), catalog.Method(catalog.MethodOf(c))
	var differences []string
	if model := c.Get("scenarios.model"); model != nil && target.Reads("scenarios") {
		markets := "The markets here are from the model “" + catalog.ChoiceLabel("scenarios.model", model) + "”"
		switch {
		case differsInKind(source, target, "scenarios"):
			differences = append(differences, markets+", and are not those of "+source.Place+".")
		case !source.Reads("scenarios"):
			differences = append(differences, markets+".")
		}
	}
	if c.Get("lapses") != nil && target.Reads("lapses") && !source.Reads("lapses") {
		differences = append(differences, "Lapses now apply: some owners leave early, and give up their guarantees.")
	}
	if c.Get(interestPath) != nil && target.Reads(interestPath) && !statesInterest(source, from) {
		rate := report.Rate.Brief(catalog.Number(c, interestPath))
		differences = append(differences, "Interest here is at "+rate+".")
	}
	if others, _ := from.Get("illustration.designs").([]any); len(others) > 0 {
		differences = append(differences, fmt.Sprintf("Only the first of the %d riders came.", 1+len(others)))
	}
	if from.Get("illustration.exchange") != nil {
		differences = append(differences, "The contract that it might be exchanged for did not come.")
	}
	if differences == nil {
		return notice.Notice{Text: "The contract is here now, with all its terms."}
	}
	return notice.Notice{
		Text:    "The contract is here now, but its figures will differ from those in " + source.Place + ".",
		Details: differences,
	}
}

const interestPath = "basis.interest"

func statesInterest(method engine.Method, c form.Case) bool {
	return method.Reads(interestPath) && c.Get(interestPath) != nil
}

// offerer names where the contract on offer is: its place, or its method if that is in this place.
func (w *Workspace) offerer() string {
	source := catalog.Method(w.elsewhere)
	if source.Place == w.Method().Place {
		return source.Name
	}
	return source.Place
}
