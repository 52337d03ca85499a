// Bundle builds the product into dist/. Run it from the repository's root.
package main

import (
	"context"
	"log"

	"github.com/reservelab/reservelab/site"
)

func main() {
	log.SetFlags(0)
	if err := (site.Builder{Root: "."}).Build(context.Background(), "dist"); err != nil {
		log.Fatal(err)
	}
}
