package userfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/display"
	"github.com/reservelab/reservelab/engine/internal/each"
	"github.com/reservelab/reservelab/engine/internal/format/sheet"
	"github.com/reservelab/reservelab/engine/internal/kit/blocks"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/report"
)

// The columns of a block that are not keys of the case.
const (
	idColumn       = "id"
	issueDate      = "issue_date"
	birthDate      = "birth_date"
	valuationDate  = "valuation_date"
	durationMonths = "duration_months"
	accountValue   = "account_value"
)

const (
	fundsPath    = "contract.funds"
	durationPath = "contract.duration"
	issueAgePath = "contract.issue_age"
)

// contractCatalog lists what a heading may mean. Two methods have keys for expenses, and only the case's own is offered.
func contractCatalog(method any) *catalog {
	c := newCatalog()
	c.recognizes = looksLikeBlock
	text := func(label string) *form.Field { return &form.Field{Kind: form.Text, Label: label} }
	number := func(label string, most float64) *form.Field {
		return &form.Field{Kind: form.Number, Label: label, Max: most}
	}
	c.add(idColumn, text("Contract id"), "contract", "contract number", "contract no", "policy", "policy id",
		"policy number", "policy no", "name", "point id")
	c.add(blocks.CountColumn, number("Number of contracts", blocks.MostCounted), "policy count", "contract count",
		"number of policies")
	c.add(durationMonths, number("Months since issue", 12*declare.MostYears), "duration in months", "duration mth")
	c.add(accountValue, &form.Field{
		Kind:  form.Money,
		Label: "Account value, all funds",
		Max:   engine.Fields().Find("contract.funds.equity").Max,
	}, "contract."+accountValue)
	c.add(issueDate, text("Date of issue"), "contract."+issueDate)
	c.add(birthDate, text("Date of birth"), "dob", "contract."+birthDate)
	c.add(valuationDate, text("Date of valuation"))
	// These two groups have keys of the same name, so a heading can mean only one method's.
	excluded := "vm21"
	if method == "vm21" {
		excluded = "adequacy"
	}
	for _, path := range blocks.ContractGroups {
		if path != excluded {
			c.add(path, engine.Fields().Find(path))
		}
	}
	for alias, path := range map[string]string{"gender": "contract.sex", "ageatentry": issueAgePath, "entryage": issueAgePath} {
		c.tiers[0][alias] = []string{path}
	}
	return c
}

// block is a file of contracts being turned into a case's rows.
type block struct {
	*sheet.Table
	all []column
	// valued are the columns that give values of their own, with the count first.
	valued []column
	dates  contractDates
	// funds lists those among which a whole account value is divided: by the columns in shares if there are any, and
	// otherwise by the case's own mix.
	funds  []string
	shares []column
	mix    []fundShare
	// emptied lists the case's funds that no contract holds, since the file's own make up the whole account.
	emptied []string
	// blanks says what a blank cell means, once there has been one.
	blanks string
	// charted is the first column of money.
	charted series
}

// place returns the column with a meaning, or -1.
func (b *block) place(path string) int {
	if i := slices.IndexFunc(b.all, func(c column) bool { return c.path == path }); i >= 0 {
		return b.all[i].index
	}
	return -1
}

func (b *block) has(prefix string) bool {
	return slices.ContainsFunc(b.all, func(c column) bool { return form.Within(c.path, prefix) })
}

func readContracts(r *reader) error {
	b, err := r.block()
	if err != nil {
		return err
	}
	rows, err := r.rowsOf(b)
	if err != nil {
		return err
	}
	r.set("contracts", map[string]any{"name": shortened(r.file.Name)})
	r.setData("contracts.rows", rows)
	r.set(mappedPath, r.remembered())
	if b.blanks != "" {
		r.set("contracts.blank", b.blanks)
	}
	r.describe(b)
	return nil
}

func (r *reader) block() (b *block, err error) {
	b = &block{}
	if b.Table, b.all, err = r.namedTable(contractCatalog(r.c.Get("method"))); err != nil {
		return nil, err
	}
	most := blocks.MostContracts
	switch r.c.Get("method") {
	case "adequacy":
		most = blocks.MostTogether
	case "vm21":
		most = blocks.MostAllocated
	}
	if len(b.Body) > most {
		const tooMany = "%s are too many for this method. Group like contracts, with a count, or split the block into files of at most %s."
		return nil, sheet.Refuse(tooMany, display.Count(len(b.Body), "row"), display.Grouped(float64(most), 0))
	}
	b.dates.Calendar = sheet.NewCalendar(b.Body, b.place(issueDate), b.place(birthDate), b.place(valuationDate))
	for _, settle := range []func(*block) error{r.settleDuration, r.settleAge, r.settleShares, r.settleAccount} {
		if err := settle(b); err != nil {
			return nil, err
		}
	}
	b.valued = slices.DeleteFunc(slices.Clone(b.all),
		func(c column) bool { return c.field.Kind == form.Text && !strings.Contains(c.path, ".") })
	countFirst := func(c column) int {
		if c.path == blocks.CountColumn {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(b.valued, func(x, y column) int { return countFirst(x) - countFirst(y) })
	if b.has(accountValue) && b.shares == nil {
		if b.mix = r.fundMix(); b.mix == nil {
			return nil, sheet.Refuse(
				"the case has no funds to share the account value among. Give it some, or map the column to one fund.")
		}
		b.funds = each.Map(b.mix, func(fund fundShare) string { return fund.path })
	}
	b.dates, err = r.datesOf(b.dates.Calendar, b.place)
	return b, err
}

// headings returns the first line of the case's rows.
func (b *block) headings() []any {
	cells := []any{"line", idColumn}
	for _, c := range b.valued {
		switch c.path {
		case accountValue:
			cells = append(cells, anyOf(b.funds)...)
		case durationMonths:
			cells = append(cells, durationPath)
		default:
			cells = append(cells, c.path)
		}
	}
	return slices.Concat(cells, b.dates.paths(), anyOf(b.emptied))
}

// rowsOf returns the rows as the case holds them.
func (r *reader) rowsOf(b *block) (text string, err error) {
	var rows strings.Builder
	rows.Grow(len(r.file.Data) + len(b.Body)*len("100000\t"))
	var line []byte
	write := func(cells []any) {
		r.preview(cells...)
		line = line[:0]
		for _, cell := range cells {
			line = append(appendText(line, cell), '\t')
		}
		line[len(line)-1] = '\n'
		rows.Write(line)
	}
	cells, id := b.headings(), b.place(idColumn)
	write(cells)
	for i := range r.Preview.Columns {
		c := &r.Preview.Columns[i]
		if f := engine.Fields().Find(c.Label); f != nil {
			c.Label = f.Label
		}
		c.Label = display.Capitalized(c.Label)
	}
	for done, row := range b.Body {
		const rowsToAStep = 256 // telling the page costs more than reading a row
		if done%rowsToAStep == 0 {
			r.progress(done, len(b.Body))
		}
		cells = append(cells[:0], float64(row.Line), row.At(id))
		for i := 0; i < len(b.valued) && err == nil; i++ {
			cells, err = r.appendCell(b, cells, &b.valued[i], row)
		}
		if err == nil {
			cells, err = b.dates.appendTo(cells, row)
		}
		if err != nil {
			return "", err
		}
		for range b.emptied {
			cells = append(cells, 0.0)
		}
		write(cells)
	}
	return rows.String(), nil
}

func (r *reader) appendCell(b *block, cells []any, c *column, row sheet.Row) (_ []any, err error) {
	var value any
	switch {
	case !c.isBlank(row):
		value, err = c.value(b.Sheet, row)
	case c.path == blocks.CountColumn:
		err = row.Refuse("%s is blank. Give the number of contracts.", c.heading)
	case c.path == accountValue && b.shares != nil:
		err = row.Refuse("%s is blank. Give the amount that the funds' shares divide.", c.heading)
	case b.blanks == "":
		state := "is blank"
		if cell := row.At(c.index); cell != "" {
			state = fmt.Sprintf("is %.20q, which counts as blank", cell)
		}
		label := fmt.Sprintf("On line %d, %s %s. Fill it in, or say what blanks mean.", row.Line, c.heading, state)
		b.blanks, err = r.ask("blank", label, "", "absent", "The contract has none", "case", "The case's own value")
	}
	x, given := value.(float64)
	if given && c.field.Kind == form.Money && cmp.Or(b.charted.title, c.heading) == c.heading {
		b.charted.title, b.charted.values = c.heading, append(b.charted.values, x)
	}
	switch {
	case err != nil:
		return nil, err
	case c.path == accountValue && !given:
		return append(cells, make([]any, len(b.funds))...), nil
	case c.path == accountValue:
		amounts, err := b.divide(x, row)
		return append(cells, anyOf(amounts)...), err
	case c.path == durationMonths && given:
		value = x / 12
	}
	return append(cells, value), nil
}

func (r *reader) describe(b *block) {
	r.Summary = display.Count(len(b.Body), "contract") + ". Any input that has no column comes from the case."
	if b.has(blocks.CountColumn) {
		contracts := display.Exact(display.Round(floats.Sum(valuesOf(b.Table, b.place(blocks.CountColumn))), 2))
		r.Summary = fmt.Sprintf(
			"%s contracts in %s, with amounts for one contract. Any input that has no column comes from the case.",
			contracts, display.Count(len(b.Body), "row"))
	}
	headings, own := b.headings(), engine.Restated(r.c)
	var shared []string
	for _, path := range blocks.Personal(engine.Fields(), own) {
		if f := engine.Fields().Find(path); !slices.Contains(headings, any(path)) {
			shared = append(shared, fmt.Sprintf("“%s” (%s)", labelOf(path, f), blocks.Stated(f, own.Get(path))))
		}
	}
	if shared != nil {
		r.Summary += " Every contract takes the case's " + display.List(shared, "and") + "."
	}
	if len(b.mix) > 1 {
		r.note("Each account value is shared among the funds as the case's own is.")
	}
	tellsApart := func(c column) bool { return c.path != "contract.sex" && c.path != blocks.CountColumn }
	if !slices.ContainsFunc(b.valued, tellsApart) && b.dates.paths() == nil {
		r.warn("The file gives no age, duration or amount, so every contract is the same as the case's own.")
	}
	r.judge(b.charted.byRank())
}

// byRank draws a long column of values by its percentiles.
func (s *series) byRank() *series {
	const shown = 100
	ranked := &series{
		title: s.title, subject: "the column “" + s.title + "”", x: "Row",
		values: s.values, whole: s.values, unit: report.Money, bars: true,
	}
	if len(s.values) > shown {
		slices.Sort(s.values)
		ranked.x, ranked.values = "Percentile", nil
		for i := range shown {
			ranked.values = append(ranked.values,
				stat.Mean(s.values[i*len(s.values)/shown:(i+1)*len(s.values)/shown], nil))
		}
	}
	ranked.points = counting(1, ranked.values)
	return ranked
}
