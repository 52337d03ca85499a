// Package catalog checks and runs cases for some methods. A program links only the methods that it names:
//
//	c := catalog.New(carvm.Method(), ag34.Method())
package catalog

import (
	"fmt"
	"slices"
	"sync"

	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/internal/kit/declare"
	"github.com/reservelab/reservelab/engine/internal/method"
)

// Version is the version of the case format.
const Version = 1

// Catalog holds some methods.
type Catalog struct {
	Methods []*method.Method
	// Fields describes a whole case: the keys that those methods read, and no others.
	Fields *form.Field
	// parsed holds each example's case, by name, once it has been asked for.
	parsed sync.Map
	// readStudy is nil unless a case may hold a study, under studyKey.
	studyKey  string
	readStudy StudyReader
}

// New returns the catalog of some methods.
func New(methods ...*method.Method) *Catalog {
	var options []form.Option
	for _, m := range methods {
		options = append(options, form.Option{Value: m.Key, Label: m.Name})
	}
	root := declare.Group("", "Case", "One valuation or illustration.",
		declare.Integer("version", "Format version", "The version of the case format.", 1, Version,
			declare.ByDefault(float64(Version))),
		declare.Choice("method", "Method", "What to calculate.", options, declare.Required),
		declare.Text("title", "Title", "Your own name for this case. It heads the report."),
		declare.ValuationDate(),
		declare.FileNoteFields(),
	)
	for _, m := range methods {
		for _, field := range m.Fields {
			switch known := root.Find(field.Key); known {
			case nil:
				root.Fields = append(root.Fields, field)
			case field:
			default:
				panic("catalog: " + m.Key + " has a field of its own for the shared key " + field.Key)
			}
		}
	}
	return &Catalog{Methods: methods, Fields: root}
}

// Check tests each of a case's values, and finds its method.
func (c *Catalog) Check(source form.Case) (*method.Method, form.Values, error) {
	// A newer format may have keys unknown here, and complaints about those would mislead.
	if version, _ := source.Get("version").(float64); version > Version {
		const newer = "%v is newer than this release, which reads version %d. Open the case in a newer Reserve Lab."
		return nil, form.Values{}, form.Problems{{Path: "version", Message: fmt.Sprintf(newer, version, Version)}}
	}
	if source.Get("headline") != nil && source.Get("figures") != nil {
		return nil, form.Values{}, form.Problems{
			{Message: "this is a report, which holds results and no inputs. Give the case that it was calculated from."},
		}
	}
	values, err := c.Fields.Check(source)
	if err != nil {
		return nil, values, err
	}
	key := values.Text("method")
	if err := values.Err(); err != nil {
		return nil, values, err
	}
	place := slices.IndexFunc(c.Methods, func(m *method.Method) bool { return m.Key == key })
	return c.Methods[place], values, nil
}
