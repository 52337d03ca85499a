package workspace

import (
	"reflect"
	"slices"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/catalog"
)

// An example's title describes its inputs, so it lasts only as long as they do. Any other title is the user's.

const titlePath = "title"

func sameCase(a, b form.Case) bool { return reflect.DeepEqual(a.Get(""), b.Get("")) }

// isBuiltIn reports whether a case is one of the examples, title and all.
func isBuiltIn(c form.Case) bool {
	title := catalog.TitleOf(c)
	return title != "" && slices.ContainsFunc(catalog.Method(catalog.MethodOf(c)).Examples, func(name string) bool {
		example, _ := engine.FindExample(name)
		return catalog.TitleOf(example.Case) == title && sameCase(example.Case, c)
	})
}

// withoutStaleTitle takes the title off a case that has been made by changing an example.
func withoutStaleTitle(c, madeFrom form.Case) form.Case {
	if catalog.TitleOf(c) == catalog.TitleOf(madeFrom) && isBuiltIn(madeFrom) && !sameCase(c, madeFrom) {
		return c.With(titlePath, nil)
	}
	return c
}

// withCarriedTitle titles a case that has taken another's contract. The user's title comes with the contract.
func withCarriedTitle(c, from form.Case) form.Case {
	switch {
	case catalog.TitleOf(from) != "" && !isBuiltIn(from):
		return c.With(titlePath, from.Get(titlePath))
	case isBuiltIn(c):
		return c
	}
	return c.With(titlePath, nil)
}
