//go:build js && wasm

package browser

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"syscall/js"

	"github.com/reservelab/reservelab/wasm/ui"
)

// listen handles every event at the document, since the elements come and go.
func (p *page) listen() {
	for name, handle := range map[string]func(event, target js.Value){
		"input":         p.onInput,
		"change":        p.onChange,
		"focusin":       p.onApproach,
		"pointerover":   p.onApproach,
		"focusout":      p.onFocusOut,
		"click":         p.onClick,
		"keydown":       p.onKey,
		"pointerdown":   p.onPress,
		"mousedown":     onMouseDown,
		"pointerup":     p.onLift,
		"pointercancel": p.onLift,
		"pointermove":   p.onMove,
		"pointerout":    p.onPointerOut,
		"dragover":      p.onDrag,
		"drop":          p.onDrag,
		"paste":         p.onPaste,
		"close":         func(_, _ js.Value) { p.do(ui.Event{Action: "dialog"}) },
	} {
		document.Call("addEventListener", name, callback(func(event js.Value) {
			// Patching can blur or close an element. That is the page's own doing, and it is mid-frame.
			if target := event.Get("target"); !p.drawing && target.Get("closest").Truthy() {
				handle(event, target)
			}
		}), true)
	}
	p.listenForPrinting()
}

func (p *page) listenForPrinting() {
	onScreen := document.Get("title")
	printing := func(started bool) {
		p.do(ui.Event{Action: "printing", Value: strconv.FormatBool(started)})
		// A browser names a saved PDF by the title.
		if named := document.Call("querySelector", "[data-title], #lesson .headline"); started && named.Truthy() {
			document.Set("title", cmp.Or(attribute(named, "data-title"), named.Get("textContent").String()))
		} else {
			document.Set("title", onScreen)
		}
	}
	window.Call("addEventListener", "beforeprint", callback(func(js.Value) { printing(true) }))
	window.Call("addEventListener", "afterprint", callback(func(js.Value) { printing(false) }))
	mediaChanged := callback(func(query js.Value) { printing(query.Get("matches").Bool()) })
	window.Call("matchMedia", "print").Call("addEventListener", "change", mediaChanged)
}

func attribute(element js.Value, name string) string {
	if value := element.Call("getAttribute", name); value.Truthy() {
		return value.String()
	}
	return ""
}

func matches(element js.Value, selector string) bool { return element.Call("matches", selector).Bool() }

// inputEvent reads a form control. A named one edits the case; others say what they do.
func inputEvent(control js.Value) ui.Event {
	e := ui.Event{Action: "input", Arg: attribute(control, "name"), Value: control.Get("value").String()}
	if matches(control, "[type=checkbox]") {
		e.Value = strconv.FormatBool(control.Get("checked").Bool())
	}
	if action := attribute(control, "data-action"); action != "" {
		e.Action, e.Arg = action, attribute(control, "data-arg")
	} else if matches(control, "[data-elects]") {
		e.Action = "elect"
	}
	return e
}

// replay takes in what was entered while WebAssembly was starting.
func (p *page) replay(entered js.Value) {
	for i := range entered.Length() {
		if control := entered.Index(i); matches(control, "[type=file]") {
			p.readFiles(control)
		} else {
			p.app.Do(inputEvent(control))
		}
	}
}

func (p *page) onInput(_, target js.Value) {
	if !matches(target, "[type=file]") && !p.press.undoes(target) {
		p.lastInput = inputEvent(target)
		p.app.Do(p.lastInput)
		p.drawKeystroke()
	}
}

// onChange also serves tools that set a value and announce only a change.
func (p *page) onChange(event, target js.Value) {
	if matches(target, "[type=file]") {
		p.readFiles(target)
	} else if !event.Get("isTrusted").Bool() && inputEvent(target) != p.lastInput {
		p.onInput(event, target)
	}
}

func (p *page) onFocusOut(_, target js.Value) {
	if matches(target, "input[type=text][name]") {
		p.do(ui.Event{Action: "leave", Arg: attribute(target, "name")})
	} else if matches(target, "[data-chart]") {
		p.do(ui.Event{Action: "unpoint"})
	}
}

// buttonEvent reads the button that holds an element, and reports whether there is one.
func buttonEvent(target js.Value) (ui.Event, bool) {
	button := target.Call("closest", "button[data-action]")
	if !button.Truthy() {
		return ui.Event{}, false
	}
	return ui.Event{Action: attribute(button, "data-action"), Arg: attribute(button, "data-arg")}, true
}

func (p *page) onApproach(_, target js.Value) {
	if e, isButton := buttonEvent(target); isButton {
		p.app.Approach(e)
	}
}

func (p *page) onClick(event, target js.Value) {
	if e, isButton := buttonEvent(target); isButton {
		// The second half of a double click must not press a button that the first has brought under the pointer.
		if event.Get("detail").Int() < 2 || e == p.lastClick {
			p.lastClick = e
			p.doThenDraw(e)
		}
	} else if cell := target.Call("closest", "[data-table] :is(td, th)"); cell.Truthy() {
		p.onCell(cell)
	} else if matches(target, "[data-chart]") {
		p.do(ui.Event{Action: "pick", Arg: attribute(target, "data-chart")})
	}
}

func (p *page) onCell(cell js.Value) {
	place := fmt.Sprint(cell.Get("parentElement").Get("rowIndex").Int(), cell.Get("cellIndex").Int())
	p.do(ui.Event{Action: "cell", Arg: attribute(cell.Call("closest", "table"), "data-table"), Value: place})
}

func (p *page) onKey(event, target js.Value) {
	key := window.Call("String", event.Get("key")).String()
	step := historyStep(event, key)
	switch {
	case key == "Escape":
		p.do(ui.Event{Action: "escape"})
	case key == "Enter" && matches(target, "[data-enter]"):
		event.Call("preventDefault") // or the key would go on to open or press whatever is given the keyboard
		p.do(ui.Event{Action: attribute(target, "data-enter"), Arg: attribute(target, "data-arg")})
	case step != "" && !matches(target, "[data-action]:is(input:not([type=range]), textarea), dialog *"):
		event.Call("preventDefault")
		p.do(ui.Event{Action: step})
	case key == "Enter" && matches(target, "[data-table] td"):
		p.onCell(target)
	case key == "Enter" && matches(target, "[data-chart]"):
		p.onClick(event, target)
	case (strings.HasPrefix(key, "Arrow") || key == "Home" || key == "End") && matches(target, "[data-chart]"):
		event.Call("preventDefault")
		p.do(ui.Event{Action: "step", Arg: attribute(target, "data-chart"), Value: key})
	}
}

// historyStep returns "undo" or "redo" if a key press asks for one, and otherwise "".
func historyStep(event js.Value, key string) string {
	if key != "y" && !strings.EqualFold(key, "z") {
		return ""
	}
	commanded := event.Get("ctrlKey").Truthy() || event.Get("metaKey").Truthy()
	switch {
	case !commanded:
		return ""
	case key == "y" || event.Get("shiftKey").Truthy():
		return "redo"
	}
	return "undo"
}
