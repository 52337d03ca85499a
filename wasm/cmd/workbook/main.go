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

// readTask is ui.ReadWorkbook. Importing that package would double this program.
const readTask = 1

func main() {
	serve.Requests(func(inputs []byte, task int) ([]byte, error) {
		if task == readTask {
			sheets, err := workbook.Read(inputs)
			if err != nil {
				return nil, err
			}
			return json.Marshal(sheets)
		}
		var sheets []export.Sheet
		if err := json.Unmarshal(inputs, &sheets); err != nil {
			return nil, err
		}
		var file bytes.Buffer
		err := workbook.Write(&file, sheets)
		return file.Bytes(), err
	})
	select {}
}
