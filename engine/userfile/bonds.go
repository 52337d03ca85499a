package userfile

import (
	"time"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/format/sheet"
	"github.com/reservelab/reservelab/engine/report"
)

// bondHeadings gives the other headings that a bond's keys go by.
var bondHeadings = map[string][]string{
	"name":   {"id", "bond", "cusip", "description"},
	"par":    {"face", "face value", "par value"},
	"coupon": {"coupon rate"},
}

func readBonds(r *reader) error {
	c := newCatalog()
	list := engine.Fields().Find("assets.bonds")
	for _, f := range list.Fields {
		c.add(f.Key, f, bondHeadings[f.Key]...)
	}
	t, columns, err := r.namedTable(c)
	if err != nil {
		return err
	}
	s, body := t.Sheet, t.Body
	if len(body) > list.MaxLength {
		return sheet.Refuse("%s are too many. Give at most %d.", display.Count(len(body), "bond"), list.MaxLength)
	}
	var headings, bonds []any
	var calendar sheet.Calendar
	for _, c := range columns {
		headings = append(headings, c.field.Label)
		if c.path == "maturity" {
			calendar = sheet.NewCalendar(body, c.index)
		}
	}
	r.preview(headings...)
	for _, row := range body {
		bond, shown := map[string]any{}, []any{}
		for _, c := range columns {
			if c.path == "maturity" {
				date, err := calendar.Date(row.At(c.index))
				if err != nil {
					return row.Refuse("%s: %v.", c.heading, err)
				}
				bond[c.path] = date.Format(time.DateOnly)
			} else if row.At(c.index) != "" || !c.isBlank(row) {
				bond[c.path], err = c.value(s, row)
				if err != nil {
					return err
				}
			}
			shown = append(shown, bond[c.path])
		}
		for _, f := range list.Fields {
			if f.Required && bond[f.Key] == nil {
				return row.Refuse("%s is missing. Add it.", f.Label)
			}
		}
		r.preview(shown...)
		bonds = append(bonds, bond)
	}
	coupons := &series{title: "Coupon", subject: "the coupons", x: "Bond", unit: report.Rate, bars: true}
	for _, bond := range bonds {
		coupon, _ := bond.(map[string]any)["coupon"].(float64)
		coupons.values = append(coupons.values, coupon)
	}
	coupons.points = counting(1, coupons.values)
	spreads := &series{title: "Spread", subject: "the spreads", x: "Bond", unit: report.Rate, points: coupons.points}
	for _, bond := range bonds {
		spread, _ := bond.(map[string]any)["spread"].(float64)
		spreads.values = append(spreads.values, spread)
	}
	r.judge(spreads, within(-0.02, 0.1, "bonds that an insurer holds pay"))
	r.judge(coupons, within(0, 0.2, "bonds pay"), yieldsTiny)
	r.setData("assets.bonds", bonds)
	r.Summary = display.Count(len(bonds), "bond") + "."
	return nil
}
