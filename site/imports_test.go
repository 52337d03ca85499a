package site

import (
	"strings"
	"testing"
)

const ownModule = "github.com/reservelab/reservelab/"

func TestImportsPointOneWay(t *testing.T) {
	// Each import may be made only from the folders listed.
	allowed := map[string][]string{
		ownModule + "site":         {"site"},
		ownModule + "wasm":         {"site", "wasm"},
		"syscall/js":               {"wasm/browser"},
		"github.com/a-h/templ":     {"wasm/ui"},
		"github.com/xuri/excelize": {"engine/workbook"},
	}
	listing, err := Builder{Root: ".."}.goTool(t.Context(), forBrowser, "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(listing) {
		names := strings.Fields(line)
		for _, imported := range names[1:] {
			for prefix, folders := range allowed {
				permitted := !strings.HasPrefix(imported, prefix)
				for _, folder := range folders {
					permitted = permitted || strings.HasPrefix(names[0], ownModule+folder)
				}
				if !permitted {
					t.Errorf("%s imports %s", names[0], imported)
				}
			}
		}
	}
}

func TestThePagesMainModuleLeavesOutExcelize(t *testing.T) {
	packages, err := Builder{Root: ".."}.goTool(t.Context(), forBrowser, "list", "-deps", "./wasm/cmd/page")
	if err != nil || strings.Contains(packages, "excelize") || !strings.Contains(packages, "templ") {
		t.Errorf("error %v, packages:\n%s", err, packages)
	}
}
