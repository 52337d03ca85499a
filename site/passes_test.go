package site

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/reservelab/reservelab/site/internal/tighten"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestACopyOfTemplWithNothingToReplaceIsRefused(t *testing.T) {
	source := t.TempDir()
	files := map[string][]byte{"runtime/a.go": nil, "safehtml/a.go": nil, "internal/htmlattr/a.go": nil}
	must(t, writeFiles(source, files))
	if _, err := templFiles(source); err == nil {
		t.Error("templ was copied although it does not import net/http")
	}
	must(t, writeFiles(source, map[string][]byte{"flush.go": []byte(`import "net/http"`)}))
	if _, err := templFiles(source); err == nil {
		t.Error("templ was copied although it does not import html/template")
	}
	must(t, writeFiles(source, map[string][]byte{"runtime.go": []byte(`import "html/template"`)}))
	copied, err := templFiles(source)
	if got := string(copied["flush.go"]); err != nil || got != `import "github.com/a-h/templ/net/http"` {
		t.Errorf("got %q and %v", got, err)
	}
}

// BenchmarkPasses prints what each rewriting pass gains, by leaving it out. Sizes are those of the page's module, and
// times are those of testdata/workload. The row "nothing" compares two equal modules, and so shows the noise.
func BenchmarkPasses(b *testing.B) {
	builder, ctx := Builder{Root: ".."}, b.Context()
	page, err := builder.compileUntightened(ctx, pageProgram)
	must(b, err)
	workload, err := builder.compileUntightened(ctx, "./site/testdata/workload")
	must(b, err)
	withHTTP, err := builder.compile(ctx, pageProgram, forBrowser, inliningFlags()...)
	must(b, err)

	without := func(module []byte, pass string) []byte {
		if pass == "all" {
			return module
		}
		module, _, err := tighten.Without(module, pass)
		must(b, err)
		return module
	}
	rows := slices.Concat([]string{"nothing"}, tighten.Passes(), []string{"all"})
	workloads := [][]byte{without(workload, "")}
	for _, pass := range rows {
		workloads = append(workloads, without(workload, pass))
	}
	ratios := timeRatios(b, builder, workloads)

	whole, matches, err := tighten.Without(page, "")
	must(b, err)
	packed := gzipLength(b, whole)
	fmt.Printf("The module has %d kB, or %d kB gzipped. Leaving out each pass adds:\n", len(whole)/1000, packed/1000)
	growth := func(module []byte) string {
		return fmt.Sprintf("%+6d kB %+5d kB gzipped", (len(module)-len(whole))/1000, (gzipLength(b, module)-packed)/1000)
	}
	for i, pass := range rows {
		fmt.Printf("%-10s %7d matches %s", pass, matches[pass], growth(without(page, pass)))
		for _, example := range slices.Sorted(maps.Keys(ratios)) {
			fmt.Printf("  %s %+5.1f%%", example, 100*(ratios[example][i+1]-1))
		}
		fmt.Println()
	}
	fmt.Printf("%-26s %s\n", "the copy of templ", growth(without(withHTTP, "")))
	b.ReportMetric(0, "ns/op") // This hides the benchmark's own time, which means nothing.
}

func gzipLength(b *testing.B, data []byte) int {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := w.Write(data)
	must(b, err)
	must(b, w.Close())
	return out.Len()
}

// timeRatios returns, for each example, the time that each module takes as a multiple of the first one's.
func timeRatios(b *testing.B, builder Builder, modules [][]byte) (ratios map[string][]float64) {
	goRoot, err := builder.goTool(b.Context(), forBrowser, "env", "GOROOT")
	must(b, err)
	// Each function is optimised when it is first called, so that no compiler runs in the background of later turns.
	// Chromium inlines calls by default, and Node.js 20 only with a flag.
	args := []string{"--no-liftoff", "--wasm-lazy-compilation", "--experimental-wasm-inlining"}
	args = append(args, "testdata/workload/time.mjs", goRoot)
	for _, module := range modules {
		file := filepath.Join(b.TempDir(), "workload.wasm")
		must(b, os.WriteFile(file, module, 0o644))
		args = append(args, file)
	}
	node := exec.CommandContext(b.Context(), "node", args...)
	node.Stderr = os.Stderr
	out, err := node.Output()
	must(b, err)
	must(b, json.Unmarshal(out, &ratios))
	return ratios
}
