package site

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/lesson"
	"github.com/reservelab/reservelab/wasm/ui"
)

// Builder builds the product from the repository at Root, whose npm packages must be installed.
type Builder struct{ Root string }

// goTool runs the go command in the repository, and returns what it prints.
func (b Builder) goTool(ctx context.Context, env []string, args ...string) (string, error) {
	command := exec.CommandContext(ctx, "go", args...)
	command.Dir = b.Root
	command.Env = append(os.Environ(), env...)
	command.Stderr = os.Stderr
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", strings.Join(args, " "), err)
	}
	return strings.TrimSpace(string(out)), nil
}

const pageProgram = "./wasm/cmd/page"

// commit names the last commit and its date, or is empty outside a repository.
func (b Builder) commit(ctx context.Context) string {
	command := exec.CommandContext(ctx, "git", "log", "-1", "--abbrev=7", "--format=%h of %cs")
	command.Dir = b.Root
	out, _ := command.Output()
	return strings.TrimSpace(string(out))
}

// compile builds a program so that the same commit gives the same bytes anywhere.
func (b Builder) compile(ctx context.Context, program string, env []string, flags ...string) ([]byte, error) {
	folder, err := os.MkdirTemp("", "reservelab")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	output := filepath.Join(folder, "program")
	link := "-ldflags=-s -w -buildid= -X 'github.com/reservelab/reservelab/engine.build=" + b.commit(ctx) + "'"
	args := append([]string{"build", "-trimpath", "-buildvcs=false", link, "-o", output}, flags...)
	if _, err := b.goTool(ctx, env, append(args, program)...); err != nil {
		return nil, err
	}
	return os.ReadFile(output)
}

func (b Builder) pack(ctx context.Context, wasm []byte) ([]byte, error) {
	command := exec.CommandContext(ctx, "node", "site/gzip.mjs")
	command.Dir = b.Root
	command.Stdin = bytes.NewReader(wasm)
	command.Stderr = os.Stderr
	packed, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("node site/gzip.mjs: %w; run npm ci in site/", err)
	}
	return packed, nil
}

// assemble packs a program with the scripts that start it.
func (b Builder) assemble(ctx context.Context, how toolchain, body, program string) (page, error) {
	p := page{Body: body}
	wasm, err := how.compile(b, ctx, program)
	if err == nil {
		p.Length = len(wasm)
		p.Module, err = b.pack(ctx, wasm)
	}
	if err != nil {
		return p, err
	}
	goRuntime, err := b.goSupportScript(ctx, how)
	if err != nil {
		return p, err
	}
	morphdom, err := os.ReadFile(filepath.Join(b.Root, "site/node_modules/morphdom/dist/morphdom-umd.min.js"))
	if err != nil {
		return p, fmt.Errorf("%w; run npm ci in site/", err)
	}
	var loader []string
	for _, name := range []string{
		"dom.js", "storage.js", "history.js", "store.js", "workers.js", "image.js", "shortcuts.js", "loader.js",
	} {
		loader = append(loader, asset(name))
	}
	p.Scripts = []script{
		{ID: "support", Source: asset("support.js")},
		{ID: "unpack", Source: asset("theme.js") + asset("unpack.js")},
		// The shell puts the page's module before this script, and its body after it.
		{ID: "compile", Source: `const compiledPage = pageCompiler?.finish();`},
		{ID: "go-runtime", Source: string(goRuntime)},
		{ID: "morphdom", Source: string(morphdom)},
		{ID: "loader", Source: strings.Join(loader, "")},
	}
	return p, nil
}

// EmptyPage packs a program that does nothing in the same way. It is the baseline for the time that the page takes to
// start.
func (b Builder) EmptyPage(ctx context.Context) ([]byte, error) {
	p, err := b.assemble(ctx, tuned, "", "./wasm/cmd/empty")
	if err != nil {
		return nil, err
	}
	return p.html()
}

// checkCourse stops the build at a malformed lesson, which would otherwise stop the page when Learn is opened.
func checkCourse() (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("engine/lesson/%v", fault)
		}
	}()
	for _, l := range lesson.Lessons() {
		if _, err := l.Blocks(); err != nil {
			return fmt.Errorf("engine/lesson/%w", err)
		}
	}
	lesson.Glossary()
	return nil
}

func (b Builder) product(ctx context.Context, how toolchain) (page, error) {
	if err := checkCourse(); err != nil {
		return page{}, err
	}
	body, err := ui.Prerender()
	if err != nil {
		return page{}, err
	}
	p, err := b.assemble(ctx, how, body, pageProgram)
	if err == nil {
		p.Notices, err = b.notices(ctx, how.env)
	}
	return p, err
}

// files returns everything that is built, by its name in dist/.
func (b Builder) files(ctx context.Context, how toolchain) (map[string][]byte, error) {
	p, err := b.product(ctx, how)
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{
		"THIRD-PARTY-NOTICES.txt":   []byte(p.Notices),
		"site/manifest.webmanifest": []byte(asset("manifest.webmanifest")),
		"site/icon.svg":             []byte(asset("icon.svg")),
	}
	files["reservelab.html"], err = p.html()
	if err != nil {
		return nil, err
	}
	files["site/index.html"], files["site/service-worker.js"], err = p.hosted()
	if err != nil {
		return nil, err
	}
	files[commandName()], err = b.compile(ctx, commandPackage, []string{"CGO_ENABLED=0"})
	if err != nil {
		return nil, err
	}
	files["reservelab.tgz"], err = b.npmPackage(ctx, how)
	if err != nil {
		return nil, err
	}
	packaged := maps.Clone(files)
	for _, example := range engine.Examples() {
		packaged["examples/"+example.Name+".json"] = engine.Save(example.Case)
	}
	manual, _ := fs.Glob(os.DirFS(b.Root), "docs/*") // the pattern is sound
	for _, name := range append(manual, "README.md") {
		packaged[name], err = os.ReadFile(filepath.Join(b.Root, name))
		if err != nil {
			return nil, err
		}
	}
	files["reservelab.zip"], err = archive(packaged)
	return files, err
}

// Build writes the single file, the static site, the command line, the npm package and a zip file of them all into a
// folder.
func (b Builder) Build(ctx context.Context, folder string) error {
	return b.build(ctx, tuned, folder)
}

// BuildPlain is [Builder.Build] with the installed Go and the published templ, and with no assembly or rewriting. The
// page gives the same results, but is larger and slower.
func (b Builder) BuildPlain(ctx context.Context, folder string) error {
	return b.build(ctx, stock, folder)
}

func (b Builder) build(ctx context.Context, how toolchain, folder string) error {
	files, err := b.files(ctx, how)
	if err != nil {
		return err
	}
	return writeFiles(folder, files)
}

func writeFiles(folder string, files map[string][]byte) error {
	for name, data := range files {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, data, modeOf(name)); err != nil {
			return err
		}
	}
	return nil
}

const commandPackage = "./engine/cmd/reservelab"

func commandName() string {
	if runtime.GOOS == "windows" {
		return "reservelab.exe"
	}
	return "reservelab"
}

func modeOf(name string) os.FileMode {
	if name == commandName() {
		return 0o755
	}
	return 0o644
}
