package site

import (
	"context"
	_ "embed"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/site/internal/tighten"
)

// toolchain is a way to compile a program for the browser.
type toolchain struct {
	// env is added to the go command's environment.
	env     []string
	compile func(b Builder, ctx context.Context, program string) ([]byte, error)
}

var (
	// tuned builds the page that is released.
	tuned = toolchain{env: forBrowser, compile: Builder.compileTuned}
	// stock builds a page that depends on none of the tuning, for the day when a new Go or templ breaks that.
	stock = toolchain{env: forStockBrowser, compile: Builder.compileStock}
)

// browserSettings holds the go command's environment for the page, one setting to a line. build.sh reads it too.
//
//go:embed browser.env
var browserSettings string

var forBrowser = slices.DeleteFunc(strings.Split(browserSettings, "\n"), func(line string) bool {
	return line == "" || strings.HasPrefix(line, "#")
})

// forStockBrowser matches for_stock_browser in build.sh, so that the plain page reuses what the linters compile.
var forStockBrowser = []string{"GOOS=js", "GOARCH=wasm", "GOTOOLCHAIN=local", "GOEXPERIMENT="}

// compileStock uses the tag noasm to leave out the assembly even if the installed Go could assemble it.
func (b Builder) compileStock(ctx context.Context, program string) ([]byte, error) {
	flags := []string{"-tags=noasm"}
	if program == libraryProgram { // with everything inlined, the npm package would be over 4 MB
		flags = append(flags, inliningFlags()...)
	}
	return b.compile(ctx, program, forStockBrowser, flags...)
}

func (b Builder) compileTuned(ctx context.Context, program string) ([]byte, error) {
	module, err := b.compileUntightened(ctx, program)
	if err != nil {
		return nil, withPlainAdvice("compiling the page", err)
	}
	if module, err = tighten.Module(module); err != nil {
		return nil, withPlainAdvice("rewriting the WebAssembly module", err)
	}
	return module, nil
}

func withPlainAdvice(step string, err error) error {
	const advice = "To build a slower page with the installed Go and no rewriting, run ./build.sh plain"
	return fmt.Errorf("%s: %w\n%s", step, err, advice)
}

// notInlined lists the page's packages whose speed matters less than their size, which slows the start.
var notInlined = []string{
	"./engine/lesson", "./engine/userfile", "./engine/internal/method/...", "./engine/internal/kit/...",
	"./engine/internal/course/...", "./engine/export", "./wasm/link", "./wasm/ui", "./wasm/ui/internal/...",
	"./engine/internal/study", "./engine/internal/format/lms",
}

func inliningFlags() (flags []string) {
	for _, packages := range notInlined {
		flags = append(flags, "-gcflags="+packages+"=-l")
	}
	return flags
}

// compileUntightened returns the tuned module as it is before it is tightened.
func (b Builder) compileUntightened(ctx context.Context, program string) ([]byte, error) {
	folder, err := os.MkdirTemp("", "reservelab")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	modFile, err := b.withLeanTempl(ctx, folder)
	if err != nil {
		return nil, err
	}
	return b.compile(ctx, program, forBrowser, append(inliningFlags(), "-modfile="+modFile)...)
}
