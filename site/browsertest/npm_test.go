package browsertest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/reservelab/reservelab/engine"
)

// project is a user's folder outside the repository, in which the packed file has been installed.
type project struct {
	t      testing.TB
	folder string
}

func newProject(t testing.TB, built string) project {
	t.Helper()
	p := project{t: t, folder: t.TempDir()}
	must(t, os.CopyFS(p.folder, os.DirFS("testdata/npm")))
	p.write("package.json", `{"type": "module"}`)
	p.run("npm", "install", "--offline", "--no-audit", "--no-fund", "--cache", t.TempDir(),
		filepath.Join(built, "reservelab.tgz"))
	return p
}

func (p project) write(name, text string) {
	p.t.Helper()
	must(p.t, os.WriteFile(filepath.Join(p.folder, name), []byte(text), 0o644))
}

// run returns what a program prints. The built command is on its PATH.
func (p project) run(program string, args ...string) string {
	p.t.Helper()
	command := exec.CommandContext(p.t.Context(), program, args...)
	command.Dir = p.folder
	command.Env = append(os.Environ(), "PATH="+dist+string(os.PathListSeparator)+os.Getenv("PATH"))
	var complaints bytes.Buffer
	command.Stderr = &complaints
	out, err := command.Output()
	if err != nil {
		p.t.Fatalf("%s %s: %v\n%s%s", program, strings.Join(args, " "), err, out, &complaints)
	}
	return strings.ReplaceAll(string(out), "\r\n", "\n")
}

// runTool runs a program from one of the repository's own npm packages.
func (p project) runTool(script string, args ...string) {
	p.t.Helper()
	path, err := filepath.Abs(filepath.Join("../node_modules", script))
	must(p.t, err)
	p.run("node", append([]string{path}, args...)...)
}

// codeBlock returns a document's only block of code in a language, and the block of text after it, if there is one.
func codeBlock(t testing.TB, document, language string) (code, output string) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(builder.Root, document))
	must(t, err)
	pattern := regexp.MustCompile("(?s)```" + language + "\n(.*?)```(?:\n\n```text\n(.*?)```)?")
	blocks := pattern.FindAllStringSubmatch(strings.ReplaceAll(string(text), "\r\n", "\n"), -1)
	if len(blocks) != 1 {
		t.Fatalf("%s has %d blocks of %s, and the tests run one", document, len(blocks), language)
	}
	return blocks[0][1], blocks[0][2]
}

const recipes = "docs/recipes.md"

func TestTheNPMPackage(t *testing.T) {
	folder := newProject(t, dist).folder
	for name, test := range map[string]func(*testing.T, project){
		"is small and whole":  testPackageContents,
		"in Node.js":          func(_ *testing.T, p project) { p.run("node", "node.test.js") },
		"in the READMEs":      testFiveLines,
		"in the recipes":      testRecipes,
		"in TypeScript":       testTypes,
		"in a page, and Vite": testPages,
	} {
		t.Run(name, func(t *testing.T) { test(t, project{t: t, folder: folder}) })
	}
}

func testPackageContents(t *testing.T, p project) {
	read := func(name string) []byte {
		data, err := os.ReadFile(filepath.Join(p.folder, "node_modules/reservelab", name))
		must(t, err)
		return data
	}
	packed, err := os.Stat(filepath.Join(dist, "reservelab.tgz"))
	must(t, err)
	if packed.Size() > 4_000_000 {
		t.Errorf("the packed file has %d bytes", packed.Size())
	}
	if bytes.Contains(bytes.ToLower(read("package.json")), []byte("dependencies")) {
		t.Error("the package has dependencies")
	}
	if notices := read("THIRD-PARTY-NOTICES.txt"); !bytes.Contains(notices, []byte("gonum")) ||
		!bytes.Contains(notices, []byte("===== Go, and ")) {
		t.Error("a notice is missing")
	}
	// Go keeps the name of every function that it links.
	if program := read("reservelab.wasm"); bytes.Contains(program, []byte("reservelab/wasm/ui")) ||
		!bytes.Contains(program, []byte("reservelab/wasm/worker")) {
		t.Error("the program links the user interface, or its functions can no longer be told by name")
	}
}

func testFiveLines(t *testing.T, p project) {
	for _, readme := range []string{"README.md", "site/npm/README.md"} {
		code, _ := codeBlock(t, readme, "js")
		p.write("five.js", code)
		if got := p.run("node", "five.js"); got != "80377.53\n" || !strings.HasSuffix(code, "// "+got) ||
			strings.Count(code, "\n") != 5 {
			t.Errorf("%s prints %q from:\n%s", readme, got, code)
		}
	}
}

func testRecipes(t *testing.T, p project) {
	root, err := filepath.Abs(builder.Root)
	must(t, err)
	t.Setenv("CGO_ENABLED", "0") // with -trimpath, this reuses what was compiled for the command
	for language, command := range map[string][]string{
		"go":     {"go", "-C", root, "run", "-trimpath", "-ldflags=-s -w"},
		"js":     {"node"},
		"python": {"python3"},
	} {
		code, want := codeBlock(t, recipes, language)
		p.write("recipe."+language, code)
		got := p.run(command[0], append(command[1:], filepath.Join(p.folder, "recipe."+language))...)
		if got != want {
			t.Errorf("the recipe in %s prints\n%s\nand the manual says\n%s", language, got, want)
		}
	}
}

// testTypes checks the manual's scripts and every built-in case against the generated types.
func testTypes(t *testing.T, p project) {
	five, _ := codeBlock(t, "README.md", "js")
	recipe, _ := codeBlock(t, recipes, "js")
	page, _ := codeBlock(t, recipes, "html")
	_, script, _ := strings.Cut(page, `<script type="module">`)
	cases := `import type { Case } from "reservelab";` + "\nexport const cases: Case[] = [\n"
	for _, e := range engine.Examples() {
		cases += string(engine.Save(e.Case)) + ",\n"
	}
	args := []string{"--strict", "--noEmit", "--target", "es2022", "--module", "nodenext", "types.ts"}
	for name, code := range map[string]string{
		"five.ts": five, "recipe.ts": recipe, "page.ts": strings.Replace(script, "</script>", "", 1), "cases.ts": cases + "];",
	} {
		p.write(name, code)
		args = append(args, name)
	}
	p.runTool("typescript/bin/tsc", args...)
}

// testPages moves the slider of the manual's page, and then has the same lab give its figures unrounded.
func testPages(t *testing.T, p project) {
	page, _ := codeBlock(t, recipes, "html")
	p.write("index.html", strings.Replace(page, "  update();\n", "  update();\n  window.lab = lab;\n", 1))
	p.runTool("vite/bin/vite.js", "build", "--base", "./", "--outDir", "built")

	files := http.FileServer(http.Dir(p.folder))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.RawQuery == "no-workers" {
			w.Header().Set("Content-Security-Policy", "worker-src 'none'")
		}
		files.ServeHTTP(w, r)
	}))
	defer server.Close()

	aged := engine.Save(example("guarantee-cost").With("contract.issue_age", 70))
	var want struct{ Headline string }
	must(t, json.Unmarshal(commandLine(t, aged, "run", "-", "--format", "json"), &want))
	chromium := newBrowser(t)
	for path, wantWorkers := range map[string]bool{"/": true, "/built/": true, "/?no-workers": false} {
		tab := newTab(t, chromium)
		tab.tolerated = server.URL
		tab.setOffline(false)
		tab.onEveryDocument(countBatches)
		tab.do(chromedp.Navigate(server.URL + path))
		tab.eventually("the lab", func() bool { return evaluate[bool](tab, `"lab" in window`) })
		evaluate[bool](tab, `{ const slider = document.querySelector("input");
			for (slider.value of [50, 70]) slider.dispatchEvent(new Event("input")); true }`)
		tab.eventually("the result", func() bool { return strings.HasPrefix(tab.text("output"), "Age 70.") })
		tab.wantText("output", want.Headline)
		if answered := evaluate[int](tab, `batchesAnswered`); answered > 0 != wantWorkers {
			t.Errorf("at %s, workers answered %d requests", path, answered)
		}
		got := evaluate[map[string]float64](tab, fmt.Sprintf(`lab.run(%s).then(report => report.figures)`, aged))
		wantCommandFigures(t, got, aged)
	}
}

// BenchmarkPackageLoad times load() in a fresh Node.js, beside the page's start in a fresh browser.
func BenchmarkPackageLoad(b *testing.B) {
	p := newProject(b, dist)
	var loads, starts []float64
	for range 11 {
		loads, starts = append(loads, p.times(0)[0]), append(starts, timeStart(b, pageURL()))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(quantile(loads, 0.5), "median-ms")
	b.ReportMetric(quantile(starts, 0.5), "page-ms")
}

// BenchmarkPackageScenarios times example benchmark in Node.js, beside the same case in the page. A fresh process and a
// fresh page take turns, because a shared machine's speed drifts by more than they differ.
func BenchmarkPackageScenarios(b *testing.B) {
	const turns, runs = 5, 11
	p := newProject(b, dist)
	var inNode, firstInNode, inPage []float64
	for range turns {
		times := p.times(runs)[1:]
		firstInNode = append(firstInNode, times[0])
		inNode = append(inNode, quantile(times, 0.5))
		median, _, _ := settledPage(b).timeCase(example("benchmark"), runs)
		inPage = append(inPage, median)
	}
	b.Logf("The medians of each turn, in Node.js: %.0f; in the page: %.0f", inNode, inPage)
	b.ReportMetric(quantile(inNode, 0.5), "median-ms")
	b.ReportMetric(quantile(inPage, 0.5), "page-ms")
	b.ReportMetric(quantile(firstInNode, 0.5), "first-ms")
}

// times returns the milliseconds of load(), and then of each run.
func (p project) times(runs int) (times []float64) {
	must(p.t, json.Unmarshal([]byte(p.run("node", "time.js", fmt.Sprint(runs))), &times))
	return times
}
