package widget

import (
	"context"
	"io"
	"slices"
	"testing"

	"github.com/a-h/templ"
)

func within(id string, key any, content templ.Component) templ.Component {
	return templ.ComponentFunc(func(ctx context.Context, w io.Writer) error {
		return Region(id, key).Render(templ.WithChildren(ctx, content), w)
	})
}

func TestAFrameHoldsOnlyWhatChanged(t *testing.T) {
	var canvas Canvas
	outer := Patch{ID: "root", HTML: `<div data-region id="a"></div>`}
	a := []string{"a"}
	for _, step := range []struct {
		name, text string
		key        any
		unseen     []string
		want       []Patch
		behind     bool
	}{
		{name: "the first frame, outside in", text: "x", unseen: a, want: []Patch{outer, {ID: "a", HTML: "x"}}},
		{name: "the same text", text: "x"},
		{name: "new text", text: "y", key: 1, want: []Patch{{ID: "a", HTML: "y"}}},
		{name: "the same key", text: "z", key: 1},
		{name: "a new key", text: "z", key: 2, want: []Patch{{ID: "a", HTML: "z"}}},
		{name: "unseen with the same key", text: "z", key: 2, unseen: a},
		{name: "unseen with a new key", text: "w", key: 3, unseen: a, behind: true},
		{name: "seen again", text: "w", key: 3, want: []Patch{{ID: "a", HTML: "w"}}},
	} {
		got, err := canvas.Frame("root", within("a", step.key, templ.Raw(step.text)), step.unseen...)
		if err != nil || !slices.Equal(got, step.want) || canvas.Behind() != step.behind {
			t.Errorf("%s: got %v, %v, behind %v", step.name, got, err, canvas.Behind())
		}
	}
}

func TestWholeDrawsRegionsInPlace(t *testing.T) {
	got, err := WholePage(within("a", nil, templ.Raw("x")))
	if err != nil || got != `<div data-region id="a">x</div>` {
		t.Errorf("got %q, %v", got, err)
	}
}
