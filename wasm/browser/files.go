//go:build js && wasm

package browser

import (
	"errors"
	"syscall/js"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/browser/serve"
	"github.com/reservelab/reservelab/wasm/ui"
)

// Download implements [ui.Host].
func (p *page) Download(name string, data []byte) { helpers.Call("download", name, serve.ToJS(data)) }

// readFiles opens the file chosen in an input. It reads just past the size that the engine refuses.
func (p *page) readFiles(input js.Value) {
	if input.Get("files").Length() == 0 {
		return
	}
	file := input.Get("files").Index(0)
	name := file.Get("name").String()
	p.reading++
	helpers.Call("setBusy", true)
	await(file.Call("slice", 0, form.MaxFileSize+1).Call("arrayBuffer"), func(buffer js.Value, failure string) {
		p.reading--
		input.Set("value", "") // so that choosing the same file again is a change
		if failure != "" {
			p.app.Fail(name+" could not be read.", failure)
		} else {
			p.app.OpenCase(name, serve.FromJS(window.Get("Uint8Array").New(buffer)))
		}
		p.draw()
	})
}

// Workbook implements [ui.Host].
func (p *page) Workbook(task ui.WorkbookTask, inputs []byte, done func([]byte, error)) {
	p.reading++
	await(helpers.Call("askWorkbook", int(task), serve.ToJS(inputs)), func(data js.Value, failure string) {
		if p.reading--; failure != "" {
			done(nil, errors.New(failure))
		} else {
			done(serve.FromJS(data), nil)
		}
		p.draw()
	})
}
