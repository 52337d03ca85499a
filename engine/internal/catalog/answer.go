package catalog

import (
	"context"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/method"
	"github.com/reservelab/reservelab/engine/report"
)

// answer is [method.Source.Answer].
func (c *Catalog) answer(source form.Case, withWarnings bool) (*report.Report, error) {
	j, err := c.Start(source)
	if err != nil {
		return nil, err
	}
	if whole, is := j.calculation.(method.Abridgeable); is {
		j.batched = whole.Abridged()
		j.calculation = j.batched
	}
	j.undescribed = !withWarnings
	return j.Finish(context.Background(), nil)
}
