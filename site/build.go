package site

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/reservelab/reservelab/wasm/ui"
)

// Builder builds the product from the repository at Root, whose npm packages must be installed.
type Builder struct{ Root string }

// goTool runs the go command in the repository, and returns what it prints.
func (b Builder) goTool(ctx context.Context, env []string, args ...string) (string, error) {
	command := exec.CommandContext(ctx, "go", args...)
	command.Dir, command.Env, command.Stderr = b.Root, append(os.Environ(), env...), os.Stderr
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", strings.Join(args, " "), err)
	}
	return strings.TrimSpace(string(out)), nil
}

var forBrowser = []string{"GOOS=js", "GOARCH=wasm"}

// compile builds a program so that the same source gives the same bytes anywhere.
func (b Builder) compile(ctx context.Context, program string, env []string) ([]byte, error) {
	folder, err := os.MkdirTemp("", "reservelab")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	output := filepath.Join(folder, "program")
	if _, err := b.goTool(ctx, env, "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -buildid=", "-o", output, program); err != nil {
		return nil, err
	}
	return os.ReadFile(output)
}

// assemble packs programs, by the id of the element that will hold each, with the scripts that start them.
func (b Builder) assemble(ctx context.Context, body string, programs ...[2]string) (page, error) {
	p := page{Body: body}
	for _, program := range programs {
		wasm, err := b.compile(ctx, program[1], forBrowser)
		if err != nil {
			return p, err
		}
		packed, err := pack(program[0], wasm)
		if err != nil {
			return p, err
		}
		p.Modules = append(p.Modules, packed)
	}
	goRoot, err := b.goTool(ctx, nil, "env", "GOROOT")
	if err != nil {
		return p, err
	}
	runtime, err := os.ReadFile(filepath.Join(goRoot, "lib/wasm/wasm_exec.js"))
	if err != nil {
		return p, err
	}
	morphdom, err := os.ReadFile(filepath.Join(b.Root, "site/node_modules/morphdom/dist/morphdom-umd.min.js"))
	if err != nil {
		return p, fmt.Errorf("%w; run npm ci in site/", err)
	}
	p.Scripts = []script{
		{"support", asset("support.js")},
		{"go-runtime", string(runtime)},
		{"morphdom", string(morphdom)},
		{"loader", asset("dom.js") + asset("storage.js") + asset("workers.js") + asset("loader.js")},
	}
	return p, nil
}

func (b Builder) product(ctx context.Context) (page, error) {
	body, err := ui.Prerender()
	if err != nil {
		return page{}, err
	}
	return b.assemble(ctx, body, [2]string{"page-module", "./wasm/cmd/page"}, [2]string{"workbook-module", "./wasm/cmd/workbook"})
}

// Build writes the single file, the static site and the command line into a folder.
func (b Builder) Build(ctx context.Context, folder string) error {
	p, err := b.product(ctx)
	if err != nil {
		return err
	}
	files := map[string][]byte{}
	if files["reservelab.html"], err = p.html(); err != nil {
		return err
	}
	files["site/index.html"] = files["reservelab.html"]
	if files[commandName], err = b.compile(ctx, "./engine/cmd/reservelab", []string{"CGO_ENABLED=0"}); err != nil {
		return err
	}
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

const commandName = "reservelab"

func modeOf(name string) os.FileMode {
	if name == commandName {
		return 0o755
	}
	return 0o644
}
