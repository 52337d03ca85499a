package report_test

import (
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/report"
)

func TestAnEstimateHasNoCents(t *testing.T) {
	for _, test := range []struct {
		name   string
		spread float64
		want   string
	}{
		{"a large error", 29.4, "$5,798 $29 $75,000 $3.25 $218 $0.40 1,200 0.02 7,082"},
		{"a small error", 0.75, "$5,798 $0.75 $75,000 $3.25 $218 $0.40 1,200 0.02 7,082"},
	} {
		r := report.Report{
			Figures: []report.Figure{
				{Key: "claims", Unit: report.Money, Value: 5798.16},
				{Key: "claims_error", Unit: report.Money, Value: test.spread, ErrorOf: "claims"},
				{Key: "cash", Unit: report.Money, Value: 75000},
				{Key: "fee", Unit: report.Money, Value: 3.25},
				{Key: "charges", Unit: report.Money, Value: 218.31},
				{Key: "charges_error", Unit: report.Money, Value: 0.4, ErrorOf: "charges"},
			},
			Tables: []report.Table{{Columns: []report.Column{
				{Unit: report.Money, Values: []float64{1200.25, 900}},
				{Unit: report.Money, Values: []float64{0.02, 900}},
				{Unit: report.Money, Values: []float64{7081.75, 3.16}},
			}}},
		}
		r.MarkRough()
		var shown []string
		for _, figure := range r.Figures {
			shown = append(shown, figure.Format(figure.Value))
		}
		for _, column := range r.Tables[0].Columns {
			shown = append(shown, column.Text(0))
		}
		if got := strings.Join(shown, " "); got != test.want {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
	}
}

func TestAProjectionKeepsOnlyTheCentsOfExactAmounts(t *testing.T) {
	for projection, want := range map[bool]string{false: "$334,853.86 $8,219.80 76%", true: "$334,854 $8,219.80 76%"} {
		r := report.Report{Projection: projection, Figures: []report.Figure{
			{Key: "account", Unit: report.Money, Value: 334853.86},
			{Key: "premium", Unit: report.Money, Value: 8219.8, Exact: true},
			{Key: "chance", Unit: report.Rate, Value: 0.7633, Rough: true},
		}}
		r.MarkRough()
		var shown []string
		for _, figure := range r.Figures {
			shown = append(shown, figure.Format(figure.Value))
		}
		if got := strings.Join(shown, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestARateAndAColumnOfErrorsShowOnlyWhatIsKnown(t *testing.T) {
	r := report.Report{
		Projection: true,
		Figures: []report.Figure{
			{Key: "charge", Unit: report.FineRate, Value: 0.004933},
			{Key: "charge_error", Unit: report.FineRate, Value: 0.00031, ErrorOf: "charge"},
			{Key: "close", Unit: report.FineRate, Value: 0.004933},
			{Key: "close_error", Unit: report.FineRate, Value: 0.000002, ErrorOf: "close"},
		},
		Tables: []report.Table{{Columns: []report.Column{
			{Key: "added_standard_error", Unit: report.Money, Values: []float64{179.23, 1.16, 0}},
			{Key: "small_standard_error", Unit: report.Money, Values: []float64{179.23, 0.16, 0}},
		}}},
	}
	r.MarkRough()
	var shown []string
	for _, figure := range r.Figures {
		shown = append(shown, figure.Format(figure.Value))
	}
	for _, column := range r.Tables[0].Columns {
		shown = append(shown, column.Text(0))
	}
	if got, want := strings.Join(shown, " "), "0.493% 0.031% 0.4933% 0.0002% 179 179.23"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAnEstimatedGreekLosesTheDigitsThatItsErrorSwamps(t *testing.T) {
	r := report.Report{Projection: true, Figures: []report.Figure{
		{Key: "delta", Unit: report.Factor, Value: -0.188884},
		{Key: "delta_error", Unit: report.Factor, Value: 0.003848, ErrorOf: "delta"},
		{Key: "gamma", Unit: report.Tiny, Value: 0.0000029216},
		{Key: "gamma_error", Unit: report.Tiny, Value: 0.00000034949, ErrorOf: "gamma"},
		{Key: "exact", Unit: report.Factor, Value: -0.220273},
	}}
	r.MarkRough()
	for i, want := range []string{"-0.189", "0.004", "0.0000029", "0.00000035", "-0.220273"} {
		if f := r.Figures[i]; f.Format(f.Value) != want {
			t.Errorf("%s is shown as %s, want %s", f.Key, f.Format(f.Value), want)
		}
	}
}
