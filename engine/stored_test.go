package engine_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/internal/enginetest"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

func TestAVersion1CaseOfEachMethodStillRuns(t *testing.T) {
	files, err := filepath.Glob("testdata/v1/*.json")
	check.NoError(t, err)
	const methodsInVersion1 = 13
	if len(files) < methodsInVersion1 {
		t.Errorf("only %d cases", len(files))
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		check.NoError(t, err)
		c := enginetest.Parse(t, string(data))
		if _, err := engine.Start(c); err != nil {
			t.Errorf("%s: %v", file, err)
		} else if c.Get("method") != "validation" {
			r, err := engine.Run(context.Background(), c)
			check.NoError(t, err)
			if text := fmt.Sprint(r.Notes); strings.Contains(text, "not used here") {
				t.Errorf("%s does not open whole: %s", file, text)
			}
		}
	}
}

// These samples hold the keys that the third release added to version 1.
func TestACaseWithTheLaterKeysOpensWhole(t *testing.T) {
	const living = "contract.living_benefit."
	for _, sample := range []struct {
		name, path string
		value      any
		// figure is empty if the case has none that can be worked by hand.
		figure string
		want   float64
	}{
		{"illustration-statement", "contract.spouse.birth_date", "1963-06-01", "protected_today", 268_900 - 231_400},
		{"illustration-death-terms", "contract.charges.taken", "after_growth", "death_benefit_today", 80_000 + 25_000},
		{"illustration-withdrawal-terms", living + "withdrawal.bonus.on", "stepped_up", "yearly_cost", 0.01 * 125_000},
		{"illustration-index", "contract.index_accounts[2].step_rate", 0.07, "yearly_cost", 0},
		{"guarantee_cost-accumulation-terms", living + "accumulation.renews_every", 10.0, "", 0},
		{"guarantee_cost-income-terms", living + "income.ratchet.base", 118_000.0, "", 0},
		{"guarantee_cost-rate-once-empty", living + "withdrawal.rate_once_empty", 0.03, "", 0},
		{"fair_value-remaining", living + "withdrawal.remaining", 79_000.0, "", 0},
		{"fair_value-option-budget", "fair_value.option_budget", 0.03, "", 0},
		{"vm21-automatic-withdrawals", "vm21.automatic_withdrawals", "all", "cash_value", 90_000},
		{"carvm-index", "contract.index_accounts[0].minimum_cap", 0.02, "surrender_value", 0.875 * 100_000},
		{"carvm-nonforfeiture", "contract.surrender.nonforfeiture.annual_charge", 50.0, "surrender_value", 91_000},
		// In each study the account grows more slowly than it is discounted, so the reserve is the 95% paid on surrender.
		{"study-vary", "study.by[0].path", "contract.funds.fixed", "highest", 0.95 * 70_000},
		{"study-stress", "study.kind", "stress", "reserve", 0.95 * 100_000},
		{"study-stock-move", "study.stock_move", 0.37, "reserve", 0.95 * 100_000},
		{"study-solve", "study.for", "contract.funds.fixed", "solution", 76_000 / 0.95},
		{"study-pin", "study.from.contract.funds.fixed", 60_000.0, "change", 0.95 * (100_000 - 60_000)},
		{"study-replay", "study.from_year", 2007.0, "last", 0.95 * 100_000 * 1.01 * 1.01},
	} {
		t.Run(sample.name, func(t *testing.T) {
			file, err := os.ReadFile("testdata/v1/" + sample.name + ".json")
			check.NoError(t, err)
			c, err := engine.Load(file)
			check.NoError(t, err)
			check.Equal(t, sample.path, c.Get(sample.path), sample.value)
			check.Equal(t, "the case, saved again", enginetest.Parse(t, string(engine.Save(c))).Get(""),
				enginetest.Parse(t, string(file)).Get(""))
			if sample.figure != "" {
				check.Near(t, sample.figure, enginetest.Figure(t, enginetest.Run(t, c), sample.figure), sample.want, 0.005)
			}
		})
	}
}
