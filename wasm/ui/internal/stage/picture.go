package stage

import (
	"cmp"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine/report"
	"github.com/reservelab/reservelab/wasm/ui/internal/calculator"
	"github.com/reservelab/reservelab/wasm/ui/internal/record"
)

const (
	// summaryKey stands in a step for the results that lead the page, in place of figures and a chart.
	summaryKey  = "summary"
	tablePrefix = "table:"
	// mostRows is that of the longest table that is worth showing to an audience.
	mostRows = 50
	// mostFigures is how many fit across an embedded calculator.
	mostFigures = 4
)

// picture is something of a report that a step can show: a chart, a table, or else the summary.
type picture struct {
	key, title string
	chart      *report.Chart
	table      *report.Table
}

// picturesOf lists a report's, with the best first. An illustration's own charts are of one market alone, so its
// summary and its charts of many markets come before them.
func picturesOf(r *report.Report) (pictures []picture) {
	for i := range r.Charts {
		c := &r.Charts[i]
		pictures = append(pictures, picture{key: c.Key, title: c.Title, chart: c})
	}
	for i := range r.Tables {
		if t := &r.Tables[i]; !t.Unlisted && t.Rows() <= mostRows {
			pictures = append(pictures, picture{key: tablePrefix + t.Key, title: "Table: " + t.Title, table: t})
		}
	}
	summary := picture{key: summaryKey, title: "The summary, as at the top of the results"}
	if r.Advice == nil {
		return append(pictures, summary)
	}
	leading := []picture{summary}
	for i := range r.Advice.Outlooks {
		c := &r.Advice.Outlooks[i].Chart
		leading = append(leading, picture{key: c.Key, title: c.Title, chart: c})
	}
	return append(leading, pictures...)
}

// pictureFor returns the step's picture, or the report's first if the case has been changed and no longer has that one.
func pictureFor(step record.Step, r *report.Report) picture {
	pictures := picturesOf(r)
	return pictures[max(0, slices.IndexFunc(pictures, func(p picture) bool { return p.key == step.Chart }))]
}

// figuresFor returns the keys of the report's figures that a step shows. The list is never nil.
func figuresFor(step record.Step, r *report.Report) []string {
	keys := []string{}
	for _, figure := range r.Figures {
		wanted := slices.Contains(step.Figures, figure.Key) || step.Figures == nil && figure.Lead && r.Advice == nil
		if wanted && figure.ErrorOf == "" {
			keys = append(keys, figure.Key)
		}
	}
	if step.Figures == nil && r.Study == nil && len(r.Rules) > 0 && len(keys) > mostFigures {
		keys = withBothEnds(keys, r)
	}
	return keys[:min(len(keys), mostFigures)]
}

// withBothEnds drops figures from the end until the rest fit, but keeps the lowest and the highest of the rules,
// which the headline names.
func withBothEnds(keys []string, r *report.Report) []string {
	rules := slices.DeleteFunc(slices.Clone(keys), func(key string) bool {
		return !strings.HasSuffix(key, "_above_cash_value")
	})
	byValue := func(a, b string) int { return cmp.Compare(r.Figure(a).Value, r.Figure(b).Value) }
	lowest, highest := slices.MinFunc(rules, byValue), slices.MaxFunc(rules, byValue)
	for at := len(keys) - 1; len(keys) > mostFigures; at-- {
		if keys[at] != lowest && keys[at] != highest {
			keys = slices.Delete(keys, at, at+1)
		}
	}
	return keys
}

// leading returns a report's figures with those of a step in the lead, in the step's own order.
func leading(step record.Step, r *report.Report) []report.Figure {
	figures := calculator.Leading(r.Figures, figuresFor(step, r))
	slices.SortStableFunc(figures, func(a, b report.Figure) int {
		return slices.Index(step.Figures, a.Key) - slices.Index(step.Figures, b.Key)
	})
	return figures
}

// oneMarketOf describes the one market that an illustration's figures, tables and charts may follow,
// if a step shows any of them.
func oneMarketOf(step record.Step, r *report.Report) string {
	shown := pictureFor(step, r)
	isShown := func(c report.Chart) bool { return c.Key == shown.key }
	if r.Advice != nil && (len(figuresFor(step, r)) > 0 || shown.table != nil || slices.ContainsFunc(r.Charts, isShown)) {
		return "In the one market that is tried: " + r.Advice.Path
	}
	return ""
}

// withoutOpening returns a chart that does not offer to open its scenarios.
func withoutOpening(c *report.Chart) *report.Chart {
	plain := *c
	plain.Opens = nil
	return &plain
}
