package widget

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/a-h/templ"
)

// Patch is new content for the element with an id. Regions inside it come as patches of their own, after it.
type Patch struct{ ID, HTML string }

// Canvas remembers the last frame. The zero Canvas has drawn nothing.
type Canvas struct {
	last, next map[string]drawing
	patches    []Patch
	// unseen lists the regions that the frame in hand may leave as they were, and behind is set if it has left any.
	unseen []string
	behind bool
}

type drawing struct {
	key  any
	html string
}

// canvasKey finds the canvas in a context, so that components need not hand it down.
type canvasKey struct{}

// Frame draws the content of the element with an id, and returns what has changed.
// It leaves the unseen regions as they were, if they have been drawn before. They must have no regions inside them.
func (c *Canvas) Frame(id string, content templ.Component, unseen ...string) ([]Patch, error) {
	c.unseen, c.behind = unseen, false
	c.next = make(map[string]drawing, len(c.last))
	c.patches = nil
	ctx := context.WithValue(context.Background(), canvasKey{}, c)
	err := c.draw(ctx, id, nil, content)
	c.last = c.next
	unchanged := func(p Patch) bool { return p.ID == "" }
	return slices.DeleteFunc(c.patches, unchanged), err
}

// Behind reports whether the last frame left a region that may be out of date.
func (c *Canvas) Behind() bool { return c.behind }

// WholePage draws content with every region in place.
func WholePage(content templ.Component) (string, error) {
	var html strings.Builder
	err := content.Render(context.Background(), &html)
	return html.String(), err
}

// Region draws its children as a separately patched part of the page. If key is not nil and equals
// the last frame's, they are not even rendered; such a region must have no regions inside it.
func Region(id string, key any) templ.Component {
	return templ.ComponentFunc(func(ctx context.Context, w io.Writer) error {
		children := templ.GetChildren(ctx)
		ctx = templ.ClearChildren(ctx)
		_, err := io.WriteString(w, `<div data-region id="`+templ.EscapeString(id)+`">`)
		if err != nil {
			return err
		}
		canvas, framed := ctx.Value(canvasKey{}).(*Canvas)
		if framed {
			err = canvas.draw(ctx, id, key, children)
		} else {
			err = children.Render(ctx, w)
		}
		if err != nil {
			return err
		}
		_, err = io.WriteString(w, "</div>")
		return err
	})
}

func (c *Canvas) draw(ctx context.Context, id string, key any, content templ.Component) error {
	last, drawn := c.last[id]
	if same := key != nil && key == last.key; drawn && (same || slices.Contains(c.unseen, id)) {
		c.behind = c.behind || !same
		c.next[id] = last
		return nil
	}
	// A region's patch must come before those of the regions inside it, which finish first.
	slot := len(c.patches)
	c.patches = append(c.patches, Patch{})

	var html strings.Builder
	html.Grow(len(last.html) + 64)
	if err := content.Render(ctx, &html); err != nil {
		return err
	}
	c.next[id] = drawing{key: key, html: html.String()}
	if !drawn || html.String() != last.html {
		c.patches[slot] = Patch{ID: id, HTML: html.String()}
	}
	return nil
}
