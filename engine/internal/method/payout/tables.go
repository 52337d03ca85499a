package payout

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/reservelab/reservelab/engine/internal/actuarial/annuity"
	"github.com/reservelab/reservelab/engine/internal/actuarial/mortality"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/kit/deferred"
	"github.com/reservelab/reservelab/engine/internal/kit/reporting"
	"github.com/reservelab/reservelab/engine/report"
)

type instalment = annuity.Instalment

// withoutFloor ends a sentence about payments that leave out the income's floor, if it has one.
func (n *income) withoutFloor() string {
	if n.values.Has("floor") {
		return ", without the floor"
	}
	return ""
}

func (n *income) paymentsTable() report.Table {
	p := &n.valued
	t := reporting.NewTable("payments", "Payments to come",
		"Each payment, the chance that it is made, and its present value"+n.withoutFloor()+".", n.due)
	t.Add("years", "Years from today", "When the payment is due.", report.Years,
		func(at *instalment) float64 { return float64(at.Months) / 12 })
	if p.Option != annuity.PeriodCertain {
		t.Add("age", "Age", "The annuitant's age then.", report.Years,
			func(at *instalment) float64 { return float64(n.age) + float64(n.standing.Months+at.Months)/12 })
		n.addLife(t, lifeColumns{table: p.Table, age: n.age, alive: func(at *instalment) float64 { return at.Owner }})
	}
	if p.Option == annuity.JointAndSurvivor {
		n.addLife(t, lifeColumns{
			key: "second_", label: "Second life: ", table: p.JointTable, age: n.age - p.JointYounger,
			alive: func(at *instalment) float64 { return at.Joint },
		})
	}
	t.Add("expected", "Share paid",
		"The share of a full payment that the insurer expects to make, including any refund.",
		report.Factor, n.units)
	t.Money("payment", "Full payment",
		"The amount of one full payment. A variable income is assumed to grow at the valuation rate, less the "+
			"insurer's charges and the assumed investment return.",
		func(at *instalment) float64 { return n.projected(at, n.charge) })
	t.Add("discount", "Discount",
		"What $1 on this date is worth today, at the valuation rate.", report.Factor, n.discount)
	t.Money("value", "Present value", "The share paid, times the full payment, times the discount.",
		func(at *instalment) float64 { return n.units(at) * n.projected(at, n.charge) * n.discount(at) })
	return t.Table
}

// since returns the months from the first payment to the start of the wait for an instalment.
func (n *income) since(at *instalment) int {
	return n.standing.Months + max(0, at.Months-12/n.valued.Frequency())
}

// lifeColumns describes one life's columns in the table of instalments.
type lifeColumns struct {
	// key and label start the columns' own keys and labels.
	key, label string
	table      mortality.Table
	// age is the life's age at the first payment.
	age   int
	alive func(*instalment) float64
}

func (n *income) addLife(t *reporting.Table[instalment], life lifeColumns) {
	t.AddWhere(life.key+"q", display.Capitalized(life.label+"death rate"),
		"The yearly death rate in the time leading up to this date.", report.Factor, func(at *instalment) (float64, bool) {
			attained := life.age + n.since(at)/12
			if life.alive(&n.due[0]) == 0 || life.table.Covers(attained) != nil {
				return 0, false
			}
			return life.table.Q(attained), true
		})
	t.Add(life.key+"alive", display.Capitalized(life.label+"alive"), "The chance of living to this date.",
		report.Factor, life.alive)
}

func (n *income) paymentsChart(t *report.Table) report.Chart {
	expected := slices.Clone(t.Column("payment").Values)
	floats.Mul(expected, t.Column("expected").Values)
	return report.Chart{
		Key:   "payments",
		Title: "What the insurer expects to pay",
		Caption: "Each payment is multiplied by the chance that it is made. The present values add up to the " +
			"reserve" + n.withoutFloor() + ".",
		X:      report.Axis{Label: "Years from today", Unit: report.Years},
		Y:      report.Axis{Label: "Each " + deferred.Period(&n.priced), Unit: report.Money, FromZero: true},
		Points: t.Column("years").Values,
		Series: []report.Series{
			{Label: "Expected", Shape: report.Line, Values: expected},
			{Label: "Present value", Shape: report.Line, Tone: report.Second, Values: t.Column("value").Values},
		},
	}
}
