package ulsg

import (
	"fmt"
	"slices"
	"sync"

	"github.com/reservelab/reservelab/engine/internal/actuarial/published"
	"github.com/reservelab/reservelab/engine/internal/actuarial/universal"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/report"
)

// marketFace is the face amount that Exhibit 2's premiums are for.
const marketFace = 1e6

var exhibit2 = sync.OnceValue(func() []published.Row { return published.Table("ulsg-exhibit2") })

// describeMarket ranks the premium among Exhibit 2's, if that has the issue age and the premium is level for life.
func (u *ulsg) describeMarket(r *report.Report) {
	p := u.policy
	var premiums []float64
	for _, row := range exhibit2() {
		if int(row.Get("issue_age")) == p.IssueAge {
			premiums = append(premiums, row.Get("premium"))
		}
	}
	first := p.Premiums[0]
	level := !slices.ContainsFunc(p.Premiums[:p.FundedYears],
		func(paid universal.Premium) bool { return paid != first })
	if premiums == nil || !level || u.history.Lapses > 0 {
		return
	}
	own := first.Amount * marketFace / p.Face
	place, _ := slices.BinarySearch(premiums, own)
	premiums = slices.Insert(premiums, place, own)
	help := fmt.Sprintf(
		"Guaranteed level premiums for $1,000,000 on a man of %d in the best class, in July 2004 (Blease Research, in the Academy's Exhibit 2).",
		p.IssueAge)
	t := reporting.NewTable("market", "The market in 2004", help, each.Index(len(premiums)))
	t.Add("rank", "Rank",
		"The premium's rank, where 1 is the cheapest.", report.Plain, func(row *int) float64 { return float64(*row + 1) })
	t.Money("premium", "Premium", "The yearly premium for $1,000,000.",
		func(row *int) float64 { return premiums[*row] })
	t.Mark("premium", place)
	t.MarkLabel = "This policy, scaled to $1,000,000"
	r.Tables = append(r.Tables, t.Table)
	r.Figures = append(r.Figures,
		reporting.Figure("market_rank", fmt.Sprint("Rank among ", len(premiums), " premiums of 2004"),
			"This policy's rank, where 1 is the cheapest. "+help, report.Plain, float64(place+1)),
	)
	r.Charts = append(r.Charts, report.Chart{
		Key:     "market",
		Title:   "The premium against the market of 2004",
		Caption: help,
		X:       report.Axis{Label: "Rank, from the cheapest", Unit: report.Plain},
		Y:       report.Axis{Label: "Yearly premium", Unit: report.Money, FromZero: true},
		Points:  t.Column("rank").Values,
		Series:  []report.Series{{Label: "Premium", Shape: report.Line, Tone: report.Neutral, Values: premiums}},
		Mark:    &report.Mark{Label: "This policy: " + display.Dollars(own), Point: place, Value: own},
	})
}
