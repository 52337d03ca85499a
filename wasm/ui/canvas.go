package ui

import (
	"context"
	"io"
	"strings"

	"github.com/a-h/templ"
)

// Patch is new content for the element with an id. Regions inside it come as patches of their own, after it.
type Patch struct{ ID, HTML string }

// RootID is the id of the element that holds the whole page.
const RootID = "app"

// canvas draws the page as nested regions, and sends the browser only those that changed.
// Patching and layout cost far more than rendering does.
type canvas struct {
	last, next map[string]drawing
	patches    []Patch
	// inline draws regions in place, for the page that is built ahead of time.
	inline bool
}

type drawing struct {
	key  any
	html string
}

// Frame returns what has changed since the last frame.
func (a *App) Frame() ([]Patch, error) {
	c := &a.canvas
	c.next, c.patches = make(map[string]drawing, len(c.last)), nil
	err := c.draw(context.Background(), RootID, nil, a.page())
	c.last = c.next
	changed := c.patches[:0]
	for _, patch := range c.patches {
		if patch.ID != "" {
			changed = append(changed, patch)
		}
	}
	return changed, err
}

// Prerender returns the whole page as it first appears, to show while WebAssembly starts.
func Prerender() (string, error) {
	a := New(nil)
	a.CatchUp()
	return a.prerender()
}

// AsPrerendered reports whether nothing has happened since [New], so that the page drawn ahead of time is still right.
func (a *App) AsPrerendered() bool { return a.version == 1 && a.notice == nil && !a.learn.open }

func (a *App) prerender() (string, error) {
	a.canvas.inline = true
	var html strings.Builder
	err := a.page().Render(context.Background(), &html)
	return html.String(), err
}

// region draws its children as a separately patched part of the page. If key is not nil and equals
// the last frame's, they are not even rendered; such a region must have no regions inside it.
func (a *App) region(id string, key any) templ.Component {
	return templ.ComponentFunc(func(ctx context.Context, w io.Writer) (err error) {
		children := templ.GetChildren(ctx)
		ctx = templ.ClearChildren(ctx)
		if _, err = io.WriteString(w, `<div data-region id="`+templ.EscapeString(id)+`">`); err != nil {
			return err
		}
		if a.canvas.inline {
			err = children.Render(ctx, w)
		} else {
			err = a.canvas.draw(ctx, id, key, children)
		}
		if err == nil {
			_, err = io.WriteString(w, "</div>")
		}
		return err
	})
}

func (c *canvas) draw(ctx context.Context, id string, key any, content templ.Component) error {
	last, drawn := c.last[id]
	if drawn && key != nil && key == last.key {
		c.next[id] = last
		return nil
	}
	slot := len(c.patches)
	c.patches = append(c.patches, Patch{})
	var html strings.Builder
	html.Grow(len(last.html) + 64)
	if err := content.Render(ctx, &html); err != nil {
		return err
	}
	c.next[id] = drawing{key, html.String()}
	if !drawn || html.String() != last.html {
		c.patches[slot] = Patch{id, html.String()}
	}
	return nil
}
