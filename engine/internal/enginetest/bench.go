package enginetest

import (
	"testing"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/catalog"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
	"github.com/reservelab/reservelab/engine/internal/method"
)

// TimeValuation times a case from checking its values to having its headline figure, then with its whole report.
func TimeValuation(b *testing.B, m *method.Method, c form.Case) {
	methods := catalog.New(m)
	b.Run("figures", func(b *testing.B) {
		for b.Loop() {
			_, err := methods.Answer(b.Context(), c, []string{method.Headline}, false)
			check.NoError(b, err)
		}
	})
	b.Run("report", func(b *testing.B) {
		for b.Loop() {
			Run(b, c)
		}
	})
}
