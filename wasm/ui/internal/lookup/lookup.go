// Package lookup finds the engine's methods and examples, groups the methods into tabs, and puts a case into words.
package lookup

import (
	"reflect"
	"slices"
	"sync"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
)

// AccountValuePath is the group of funds that a study moves together, as one number.
const AccountValuePath = "contract.funds"

// Place is a tab, a part of the page, named for what people come to do there.
type Place struct {
	Name string
	// Methods holds the keys of those that it shows.
	Methods []string
}

// Both are asked for on every keystroke.
var (
	methods = sync.OnceValue(engine.Methods)
	places  = sync.OnceValue(func() []Place { return group(methods()) })
)

// Places lists the places in the order in which the engine's methods first name them. The caller must not modify it.
func Places() []Place { return places() }

func group(methods []engine.Method) []Place {
	var list []Place
	for _, method := range methods {
		i := slices.IndexFunc(list, func(p Place) bool { return p.Name == method.Place })
		if i < 0 {
			i = len(list)
			list = append(list, Place{Name: method.Place})
		}
		list[i].Methods = append(list[i].Methods, method.Key)
	}
	return list
}

// MethodsAt returns the keys of the methods that a place shows. The caller must not modify them.
func MethodsAt(place string) []string {
	for _, p := range places() {
		if p.Name == place {
			return p.Methods
		}
	}
	return nil
}

// First returns the key of the method that the page opens on.
func First() string { return methods()[0].Key }

// Method returns the method with a key, or else the first.
func Method(key string) engine.Method {
	for _, method := range methods() {
		if method.Key == key {
			return method
		}
	}
	return methods()[0]
}

// Has reports whether there is a method with a key.
func Has(key string) bool { return Method(key).Key == key }

// MethodOf returns the key that a case names, which may be no method's.
func MethodOf(c form.Case) string {
	key, _ := c.Get("method").(string)
	return key
}

// TitleOf returns a case's title, or "".
func TitleOf(c form.Case) string {
	title, _ := c.Get("title").(string)
	return title
}

// CaptionOf returns what to list or file a case under: its title, or else its client's name, or "".
func CaptionOf(c form.Case) string {
	if client, _ := c.Get("illustration.client").(string); TitleOf(c) == "" && MethodOf(c) == Illustration {
		return client
	}
	return TitleOf(c)
}

// ExamplesOf lists the built-in cases of some methods, and parses no others.
func ExamplesOf(keys ...string) (examples []engine.Example) {
	for _, method := range methods() {
		if !slices.Contains(keys, method.Key) {
			continue
		}
		for _, name := range method.Examples {
			example, _ := engine.FindExample(name)
			examples = append(examples, example)
		}
	}
	return examples
}

// Same reports whether two cases hold the same values.
func Same(a, b form.Case) bool { return reflect.DeepEqual(a.Get(""), b.Get("")) }

// IsExample reports whether a case is one of the built-in ones, title and all. Asking it a study does not change that.
func IsExample(c form.Case) bool {
	title := TitleOf(c)
	return title != "" && slices.ContainsFunc(Method(MethodOf(c)).Examples, func(name string) bool {
		example, _ := engine.FindExample(name)
		return TitleOf(example.Case) == title && (Same(example.Case, c) || Same(example.Case, WithoutStudy(c)))
	})
}
