package study

import (
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/actuarial/history"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
)

// Key is the top-level key under which a case holds its study.
const Key = "study"

// mostRuns is the most cases that one study may run.
const mostRuns = 1000

// Fields describes a study.
func Fields() *form.Field {
	only := func(kind string) declare.Option { return declare.When(Key+".kind", kind) }
	anything := func(key, label, help string, options ...declare.Option) *form.Field {
		return declare.With(&form.Field{Kind: form.Any, Key: key, Label: label, Help: help}, options...)
	}
	return declare.Group(Key, "Study",
		"A study runs the case several times with changed inputs, and reports on those runs in place of the case itself.",
		declare.Choice("kind", "Kind of study", "The question that the study answers.",
			declare.Choices("vary", "Vary an input", "stress", "Stress test", "compare", "Compare two cases",
				"solve", "Solve for an input", "replay", "Replay history"), declare.Required),
		declare.Text("figures", "Figures to follow",
			"The keys of the figures that the study reports. A stress test, a comparison and a solution follow only one.",
			declare.Series(64), declare.Omitted("the method's headline figure")),
		declare.With(declare.List("by", "Inputs to vary", "varied input",
			"One input draws a line, and two inputs draw a heat map.", 2,
			declare.Text("path", "Input", "The path of the input, such as basis.interest.", declare.Required),
			anything("values", "Values", "The values to try, each written as it would be in a case.",
				declare.Series(100*mostRuns), declare.Omitted("a spread around the case's own value")),
		), only("vary")),
		declare.Rate("stock_move", "Move in stock prices",
			"How far a stress test moves stock prices down, and then up.",
			0.01, 0.9, declare.Omitted("20%"), only("stress")),
		anything("from", "Case to compare with", "The whole of the earlier case. The comparison starts there, and ends at this case.",
			declare.Required, only("compare")),
		declare.Text("for", "Input to solve for", "The path of the input whose value is sought.", declare.Required,
			only("solve")),
		anything("until", "Target", "The value that the figure should have, as a number or a percentage.",
			declare.Required, only("solve")),
		declare.Integer("from_year", "First year of history", "The calendar year whose returns the funds earn first.",
			history.FirstYear, history.LastYear, declare.Required, only("replay")),
		declare.Integer("years", "Years to replay", "The number of anniversaries on which the contract is valued again.",
			1, history.LastYear-history.FirstYear+1, declare.Required, only("replay")),
	)
}
