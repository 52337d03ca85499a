package form_test

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

var nested = &form.Field{Kind: form.Group, Fields: []*form.Field{
	{Key: "age", Label: "Age", Kind: form.Integer, Max: 120, Usual: 100},
	{Key: "plan", Kind: form.Group, Fields: append([]*form.Field{
		{Key: "rider", Kind: form.Group, Elective: true, Fields: schema.Fields},
	}, schema.Fields...)},
}}

var nestedPaths = []string{
	"age", "plan", "plan.age", "plan.sex", "plan.rates", "plan.rates[1]", "plan.payments", "plan.payments[0].amount",
	"plan.rider", "plan.rider.age", "plan.rider.premium", "plan.unknown", "age.within",
}

func drawChanges(t *rapid.T) (changes []form.Change) {
	sound := map[string]any{
		"plan": map[string]any{"age": 7}, "plan.sex": "male", "plan.rates": []float64{0.1, 0.2}, "plan.rates[1]": 0.5,
		"plan.payments": []any{map[string]any{"amount": 5}}, "plan.rider": map[string]any{},
		"plan.unknown": nil, "age.within": nil,
	}
	for range rapid.IntRange(0, 5).Draw(t, "count") {
		path := rapid.SampledFrom(nestedPaths).Draw(t, "path")
		value, isListed := sound[path]
		if !isListed {
			value = rapid.IntRange(0, 90).Draw(t, "number")
		}
		values := []any{value, value, value, value, value, nil, nil, 110, "wrong"}
		changes = append(changes, form.Change{Path: path, Value: rapid.SampledFrom(values).Draw(t, "value")})
	}
	return changes
}

func TestChangingCheckedValuesIsLikeCheckingTheChangedCase(t *testing.T) {
	check.Property(t, func(t *rapid.T) {
		c := form.Case{}.With("plan.rider.age", 60)
		values, err := nested.Check(c)
		check.NoError(t, err)
		for err == nil && rapid.IntRange(0, 9).Draw(t, "goes on") > 0 {
			earlier, earlierCase, changes := values, c, drawChanges(t)
			c = c.Apply(changes)
			values, err = values.Apply(changes)
			want, wantErr := nested.Check(c)
			check.Equal(t, "problems", fmt.Sprint(err), fmt.Sprint(wantErr))
			check.Equal(t, "doubts", values.Doubts(), want.Doubts())
			check.Equal(t, "the earlier values", earlier.Any("plan"), earlierCase.Get("plan"))
			if err != nil {
				return
			}
			check.Equal(t, "age", values.Any("age"), c.Get("age"))
			check.Equal(t, "plan", values.Any("plan"), c.Get("plan"))
			check.Equal(t, "path", values.Group("plan").Group("rider").Path("age"), "plan.rider.age")
			for _, path := range nestedPaths {
				check.Equal(t, path, values.Gives(path), c.Get(path) != nil)
			}
		}
	})
}
