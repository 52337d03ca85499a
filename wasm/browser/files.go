//go:build js && wasm

package browser

import (
	"syscall/js"

	"github.com/reservelab/reservelab/engine/form"
)

func toJS(data []byte) js.Value {
	array := window.Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

// fromJS copies an ArrayBuffer or a Uint8Array.
func fromJS(buffer js.Value) []byte {
	array := window.Get("Uint8Array").New(buffer)
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

// Download implements [ui.Host].
func (p *page) Download(name string, data []byte) { helpers.Call("download", name, toJS(data)) }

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
			p.app.OpenCase(name, fromJS(buffer))
		}
		p.draw()
	})
}
