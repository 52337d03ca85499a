package engine

import (
	"context"
	"embed"
	"slices"
	"sync"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/report"
)

// Example is a built-in case.
type Example struct {
	Name    string
	Summary string
	Case    form.Case
}

// Examples lists the built-in cases. Each method's first is the best introduction to it.
func Examples() []Example {
	list := make([]Example, len(examples))
	for i, e := range examples {
		list[i], _ = FindExample(e.Name)
	}
	return list
}

// FindExample returns the built-in case with a name.
func FindExample(name string) (Example, bool) {
	i := slices.IndexFunc(examples, func(e Example) bool { return e.Name == name })
	if i < 0 {
		return Example{}, false
	}
	if parsed, found := parsedExamples.Load(name); found {
		return parsed.(Example), true
	}
	e := examples[i]
	data, err := exampleFiles.ReadFile("examples/" + name + ".json")
	if err == nil {
		e.Case, err = form.Parse(data)
	}
	if err != nil {
		panic(err) // the tests run every example
	}
	parsedExamples.Store(name, e)
	return e, true
}

var parsedExamples sync.Map

// runExample is for changes that the tests show to be sound.
func runExample(name string, changes ...form.Change) *report.Report {
	e, _ := FindExample(name)
	r, err := Run(context.Background(), e.Case.Apply(changes))
	if err != nil {
		panic(err)
	}
	return r
}

//go:embed examples/*.json
var exampleFiles embed.FS

var examples = []Example{
	{Name: "ag34-roll-up", Summary: "The account is down a fifth while the guarantee has kept growing."},
	{Name: "ag34-return-of-premium", Summary: "The plainest guarantee, deep in the money for an older owner."},
	{Name: "ag34-reinsured", Summary: "A ratchet and a reset, mid-year deaths, and half the risk ceded."},
	{Name: "carvm-textbook", Summary: "Ten thousand dollars at 10% for five years: the classic worked example."},
	{Name: "carvm-free-withdrawals", Summary: "The seriatim search through each year's free amount."},
	{Name: "carvm-cliff", Summary: "A variable annuity whose 6% charge vanishes overnight, searched day by day."},
	{Name: "carvm-annuitization", Summary: "Generous purchase rates, required premiums and a nursing home waiver."},
	{Name: "valuation-rate", Summary: "The Standard Valuation Law's formula, step by step."},
	{Name: "illustration-compare", Summary: "A new client, four designs, and a crash along the way."},
	{Name: "illustration-history", Summary: "A 1969 buyer with regular withdrawals, after tax."},
	{Name: "illustration-income", Summary: "A guaranteed income and a floor under variable payments."},
	{Name: "illustration-withdrawal", Summary: "Six years that can be checked by hand."},
	{Name: "guarantee-cost-ratchet", Summary: "An annual ratchet in regime-switching markets, with lapses that fall when it is in the money."},
	{Name: "guarantee-cost", Summary: "Priced at market: its mean has a closed form, $8,304.85."},
	{Name: "guarantee-cost-withdrawals", Summary: "A 5% withdrawal for life that the insurer must go on paying."},
	{Name: "benchmark", Summary: "The case that the speed figures are measured on."},
	{Name: "vaglb-accumulation", Summary: "A ten-year GMAB, in the money with three years to go."},
	{Name: "adequacy", Summary: "Whether the AG 34 reserve holds up once expenses and lapses count."},
	{Name: "scenarios-compared", Summary: "The Academy's model beside two simpler ones, against its calibration points."},
	{Name: "scenarios", Summary: "The VAGLB report's Appendix 3, drawn afresh."},
	{Name: "fit", Summary: "Maximum likelihood on twenty made-up years. Put in your own."},
	{Name: "spda-mismatched", Summary: "The Academy's SPDA block, with bonds a year longer than its liabilities."},
	{Name: "spda-matched", Summary: "The same block with shorter bonds, and a thinner tail."},
	{Name: "spda-seven", Summary: "The same block through the seven prescribed scenarios."},
	{Name: "ulsg-45", Summary: "The Academy's policy at issue age 45, with five levels of margin."},
	{Name: "ulsg-75", Summary: "Its policy at issue age 75."},
	{Name: "ulsg-missed-premium", Summary: "A policy on a built-in table, and what one missed premium does to it."},
	{Name: "ulsg-block", Summary: "Twenty years of issues in 200 interest scenarios, on 10- and 20-year bonds."},
	{Name: "assets", Summary: "Gaps, durations, matching, portfolio insurance and an RBC ratio."},
	{Name: "validation", Summary: "The five documents' own figures, recalculated as you watch."},
}
