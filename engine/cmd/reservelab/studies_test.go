package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

// The contract earns 10% for two years, so its reserve at an interest rate i below 10% is 12,100 / (1 + i)².
const twoYears = `{"method": "carvm", "basis": {"interest": "5%"}, "contract": {
	"issue_age": 60, "maturity_age": 62, "premium": 10000, "funds": {"fixed": 10000}, "guaranteed_rates": ["10%"]}}`

func TestStudyCommands(t *testing.T) {
	atZero := filepath.Join(t.TempDir(), "zero.json")
	check.NoError(t, os.WriteFile(atZero, []byte(strings.Replace(twoYears, "5%", "0%", 1)), 0o600))
	for _, test := range []struct {
		name, args string
		status     int
		want       string
	}{
		{"set", "run - --set basis.interest=4%", 0, "$11,187.13"},
		{"set twice", "run - --set basis.interest=0 --set contract.maturity_age=63", 0, "$13,310.00"},
		{"set an unknown path", "run - --set basis.intrest=4%", 2, "basis.interest"},
		{"set nothing", "run - --set basis.interest", 2, "has no value"},
		{"vary", "vary - --by basis.interest=0,4% --format csv", 0, "\n0.04,11187.13"},
		{"vary two", "vary - --by basis.interest=0,4% --by contract.maturity_age=62,63 --format csv", 0, "\n0,63,13310"},
		{"vary an unknown path", "vary - --by basis.intrest=4%", 2, "basis.interest"},
		{"vary over no values", "vary - --by basis.interest=", 2, "empty"},
		{"vary with an extra comma", "vary - --by basis.interest=3%,,4%", 2, "extra comma"},
		{"vary with separators", "vary - --by contract.premium=10,000", 2, "thousands separators"},
		{"vary an unknown figure", "vary - --by basis.interest=4% --figure reserv", 2, "Use reserve, surrender_value"},
		{"stress", "stress -", 0, "11,187.13"},
		{"stress by 30%", "stress - --set contract.funds.equity=1000 --set study.stock_move=30%", 0, "30% lower"},
		{"compare", "compare - ZERO", 0, "1,124.94"},
		{"compare with itself", "compare - -", 2, "only one of the two cases"},
		{"solve", "solve - --for basis.interest --until reserve=11187.130177514793", 0, "4.000"},
		{"solve in vain", "solve - --for basis.interest --until reserve=5", 2, "No value"},
		{"solve without a target", "solve - --for basis.interest --until reserve", 2, "a figure and its target"},
		{"replay", "replay - --from-year 2007 --years 1 --format csv", 0, "\n2007,11000"},
		{"replay before history", "replay - --from-year 1800 --years 1", 2, "from_year"},
	} {
		t.Run(test.name, func(t *testing.T) {
			args := strings.Fields(test.args)
			if args[len(args)-1] == "ZERO" {
				args[len(args)-1] = atZero
			}
			said, silent, status := reservelab(t, twoYears, args...)
			if test.status != 0 {
				said, silent = silent, said
			}
			if status != test.status || !strings.Contains(said, test.want) || silent != "" {
				t.Errorf("exit %d, said %q, and on the other stream %q", status, said, silent)
			}
		})
	}
}

func TestVaryFailsIfNoValueIsValid(t *testing.T) {
	table, complaint, status := reservelab(t, twoYears, "vary", "-", "--by", "contract.maturity_age=1,2")
	if status != 2 || !strings.Contains(complaint, "None of these values") || !strings.Contains(table, "None of these values") {
		t.Errorf("status %d, with %q and %q", status, table, complaint)
	}
}
