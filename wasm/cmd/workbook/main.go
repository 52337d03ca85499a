//go:build js && wasm

// Workbook is the page's second program, which runs in a worker from the first time that an xlsx file is needed.
package main

import (
	"bytes"
	"encoding/json"

	"github.com/reservelab/reservelab/engine/export"
	"github.com/reservelab/reservelab/engine/workbook"
	"github.com/reservelab/reservelab/wasm/browser/serve"
)

func main() {
	serve.Requests(func(layout []byte, _ int) ([]byte, error) {
		var sheets []export.Sheet
		if err := json.Unmarshal(layout, &sheets); err != nil {
			return nil, err
		}
		var file bytes.Buffer
		err := workbook.Write(&file, sheets)
		return file.Bytes(), err
	})
	select {}
}
