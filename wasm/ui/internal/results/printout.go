package results

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/a-h/templ"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/report"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
)

// Printer is what only the browser can do.
type Printer interface {
	Print()
	Now() time.Time
}

// OnScreen is the report on the page.
type OnScreen interface {
	Shown() *report.Report
	Stale() bool
	ShownTable() *report.Table
	Prints(page string) bool
	Table(*report.Table) templ.Component
}

// PrintoutNeeds is what a printout is given.
type PrintoutNeeds struct {
	Host    Printer
	Results OnScreen
	// Reported returns the case that the report is of.
	Reported func() form.Case
	// Stated lists the case's values, under the form's headings.
	Stated func() []lookup.Listing
	// CatchUp does the work that was put off, since paper cannot wait for it.
	CatchUp func()
}

// Printout knows whether the page is being printed.
type Printout struct {
	needs    PrintoutNeeds
	printing bool
}

// NewPrintout returns a printout that draws nothing until printing starts.
func NewPrintout(needs PrintoutNeeds) *Printout { return &Printout{needs: needs} }

// Actions returns what the printout handles.
func (p *Printout) Actions() action.Handlers {
	return action.Handlers{
		"print":    func(action.Event) { p.needs.Host.Print() },
		"printing": p.setPrinting,
	}
}

func (p *Printout) setPrinting(e action.Event) {
	p.printing = e.Value == "true"
	p.needs.CatchUp()
}

// givesHandout reports whether an illustration is being printed, which has a handout in place of the page.
func (p *Printout) givesHandout() bool {
	shown := p.needs.Results.Shown()
	return p.printing && shown != nil && shown.Advice != nil
}

// title names the printed document, and so the file that a browser offers to save it as.
func (p *Printout) title() string {
	c := p.needs.Reported()
	if h := p.needs.Results.Shown().Handout; h != nil {
		client, _ := c.Get("illustration.client").(string)
		return strings.TrimPrefix(cmp.Or(client, lookup.TitleOf(c))+" - "+h.Title, " - ")
	}
	return cmp.Or(lookup.TitleOf(c), lookup.Method(lookup.MethodOf(c)).Name)
}

func (p *Printout) date(h *report.Handout) string {
	if h.Date != "" {
		return h.Date
	}
	return p.needs.Host.Now().Format("January 2, 2006")
}

// addressed says whom a handout is for, and what product it is about.
func (p *Printout) addressed(h *report.Handout) string {
	text := "For " + lookup.Whose(p.needs.Reported()) + "."
	switch {
	case h.Product != "" && h.Insurer != "":
		text += " " + h.Product + ", from " + h.Insurer + "."
	case h.Product+h.Insurer != "":
		text += " " + h.Product + h.Insurer + "."
	}
	return text
}

// tables returns those that the report wants on paper, or else the one on screen.
func (p *Printout) tables() []*report.Table {
	var printed []*report.Table
	all := p.needs.Results.Shown().Tables
	for i := range all {
		if all[i].Printed {
			printed = append(printed, &all[i])
		}
	}
	onScreen := p.needs.Results.ShownTable()
	if printed == nil && onScreen != nil {
		return []*report.Table{onScreen}
	}
	return printed
}

func wholeDollars(column *report.Column, row int) string {
	if column.Unit == report.Money {
		return report.Money.Brief(math.Round(column.Values[row]))
	}
	if column.Unit == report.Rate {
		return strings.Replace(strconv.FormatFloat(100*column.Values[row], 'f', 1, 64), "-", "−", 1) + "%"
	}
	return column.Text(row)
}

func inWords(lines []string) []string {
	worded := make([]string, len(lines))
	for i, line := range lines {
		worded[i] = lookup.InWords(line)
	}
	return worded
}
