// Runwasm runs a test binary under Node.js as the page would have it, tightened. It is for go test -exec.
//
//	runwasm GOROOT BINARY [ARGUMENTS]
package main

import (
	"context"
	"log"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/reservelab/reservelab/site/internal/tighten"
)

func main() {
	const leastArguments = 3
	if len(os.Args) < leastArguments {
		log.Fatal("usage: runwasm GOROOT BINARY [ARGUMENTS]")
	}
	if err := run(os.Args[1], os.Args[2], os.Args[leastArguments:]); err != nil {
		log.Fatal(err)
	}
}

func run(goRoot, binary string, args []string) error {
	module, err := os.ReadFile(binary)
	if err == nil {
		module, err = tighten.Module(module)
	}
	if err != nil {
		return err
	}
	tightened := binary + ".tight" // beside it, where go test will clear it away
	if err := os.WriteFile(tightened, module, 0o644); err != nil {
		return err
	}
	nodeArgs := []string{"--stack-size=8192", filepath.Join(goRoot, "lib/wasm/wasm_exec_node.js"), tightened}
	node := exec.CommandContext(context.Background(), "node", append(nodeArgs, args...)...)
	node.Env = []string{} // Go's runtime has room for only a short one
	node.Stdout, node.Stderr = os.Stdout, os.Stderr
	return node.Run()
}
