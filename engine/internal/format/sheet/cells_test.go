package sheet_test

import (
	"testing"
	"time"

	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
	"github.com/reservelab/reservelab/engine/internal/format/sheet"
)

func TestANumberIsReadOnItsFilesConvention(t *testing.T) {
	points, commas := read(t, "a;b\n1;0.5\n"), read(t, "a;b\n1;0,5\n")
	for _, test := range []struct {
		file *sheet.Sheet
		cell string
		want float64
	}{
		{points, "$1,234.50", 1234.5},
		{points, "1,234", 1234},
		{points, "(250)", -250},
		{points, "−1.5e-3", -0.0015},
		{points, "1.1%", 0.011},
		{commas, "1.234,5", 1234.5},
		{commas, "1,234", 1.234},
		{commas, "1\u00a0234,5", 1234.5},
	} {
		got, err := test.file.Number(test.cell)
		check.NoError(t, err)
		check.Equal(t, test.cell, got, test.want)
	}
	_, err := commas.Number("1.5")
	check.ErrorHas(t, err, "does not have the decimal mark")
	for _, cell := range []string{"", "NaN", "Inf", "1e999", "0x10", "1_000", "1,23,456", "12 years"} {
		_, err := points.Number(cell)
		check.ErrorHas(t, err, "is not a number")
	}
}

func TestASeparatorThatNothingSettlesIsNotGuessed(t *testing.T) {
	s := read(t, "a;b\n1;2\n")
	_, err := s.Number("5,125")
	check.ErrorHas(t, err, "could have a decimal mark or a thousands separator")
	_, err = s.Money("100.000")
	check.ErrorHas(t, err, "could have a decimal mark or a thousands separator")
	amount, err := s.Money("100,000")
	check.NoError(t, err)
	check.Equal(t, "an amount with a comma", amount, 100_000)
}

func wantDate(t *testing.T, calendar sheet.Calendar, cell, want string) {
	t.Helper()
	date, err := calendar.DateOrMonth(cell)
	check.NoError(t, err)
	check.Equal(t, cell, date.Format(time.DateOnly), want)
}

func TestEachSpellingOfADate(t *testing.T) {
	for _, cell := range []string{
		"2010-09-30", "20100930", "30.9.2010", "9/30/2010", "30/9/2010", "30-Sep-2010", "Sept. 30, 2010",
		"Thursday, 30th of September 2010", "2010-09-30T16:00:00", "2010年9月30日",
	} {
		wantDate(t, sheet.Calendar{}, cell, "2010-09-30")
	}
	for _, cell := range []string{"2010-10", "201010", "Oct 2010", "2010M10", "2010.1"} {
		wantDate(t, sheet.Calendar{}, cell, "2010-10-01")
	}
}

func TestTheOrderOfDayAndMonthComesFromTheFile(t *testing.T) {
	calendar := func(dates string) sheet.Calendar { return sheet.NewCalendar(read(t, dates).Rows, 0) }
	wantDate(t, calendar("1/2/2020\n13/2/2020"), "1/2/2020", "2020-02-01")
	wantDate(t, calendar("1/2/2020\n2/13/2020"), "1/2/2020", "2020-01-02")
	_, err := calendar("1/2/2020\n3/4/2020").Date("1/2/2020")
	check.ErrorHas(t, err, "could have its day or its month first")
}

func TestOnlyAMarketDateMayHaveAShortYear(t *testing.T) {
	rows := read(t, "12/31/49").Rows
	wantDate(t, sheet.MarketCalendar(rows, 0), "12/31/49", "2049-12-31")
	wantDate(t, sheet.MarketCalendar(rows, 0), "12/31/50", "1950-12-31")
	_, err := sheet.NewCalendar(rows, 0).Date("12/31/49")
	check.ErrorHas(t, err, "four-digit year")
}

func TestLabelsOfAgesAndYears(t *testing.T) {
	for label, want := range map[string]sheet.Span{
		"Age 65":       {From: 65, To: 65},
		"1–4 years":    {From: 1, To: 4},
		"Under 1":      {From: 0, To: 0},
		"100 and over": {From: 100, To: 100},
	} {
		if got, isSpan := sheet.ReadSpan(label); !isSpan || got != want {
			t.Errorf("%q is %v, %v, want %v", label, got, isSpan, want)
		}
	}
	for _, text := range []string{"-1", "9-5", "60.5", "male"} {
		if _, isSpan := sheet.ReadSpan(text); isSpan {
			t.Errorf("%q is taken for a label", text)
		}
	}
}
