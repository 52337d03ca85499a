package lookup

import (
	"slices"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
)

// DesignsPath is the list of the riders that an illustration compares with the contract's own.
const DesignsPath = "illustration.designs"

const fundExpensesPath = "contract.charges.fund"

// laterTerms are the terms that a product has kept since it has kept its fund expenses. A product that was saved before
// then says nothing of them, and leaves the contract's as they are.
var laterTerms = []string{fundExpensesPath, "contract.maturity_age", "contract.guaranteed_rates", "contract.annuitization"}

// comparedPaths are the values of an illustration that belong with a product's terms.
var comparedPaths = []string{DesignsPath, "illustration.design_name", "illustration.product", "illustration.insurer"}

// TermsOf returns a case that holds only a contract's product. Each group of terms is kept whole, so that it has any
// term that is added to the format later. Nothing of the client is kept: no age, amount, guaranteed amount or choice of
// when the income starts or how much of it is taken.
func TermsOf(c form.Case) form.Case {
	const income = "contract.living_benefit.withdrawal."
	terms := form.Case{}.With("method", Illustration).With(fundExpensesPath, 0)
	for _, path := range slices.Concat(engine.ProductPaths(), laterTerms, comparedPaths) {
		if c.Get(path) != nil {
			terms = terms.With(path, c.Get(path))
		}
	}
	terms = terms.With(IndexAccountsPath, indexTermsOf(c))
	for _, key := range []string{"from_age", "from_year", "joint", "share_taken"} {
		terms = terms.With(income+key, nil)
	}
	if c.Get(income+"joint") == true {
		terms = terms.With(income+"for_life", true)
	}
	return WithoutBases(terms)
}

// PresetOf returns what puts the terms from [TermsOf] on a contract.
func PresetOf(name string, terms form.Case) engine.Preset {
	changes := func(paths []string) (list []form.Change) {
		for _, path := range paths {
			list = append(list, form.Change{Path: path, Value: terms.Get(path)})
		}
		return list
	}
	preset := engine.Preset{Name: name, Changes: changes(engine.ProductPaths()), Compared: changes(comparedPaths)}
	if terms.Get(fundExpensesPath) != nil {
		preset.Changes = append(preset.Changes, changes(laterTerms)...)
	}
	if terms.Get(IndexAccountsPath) != nil {
		preset.Changes = append(preset.Changes, changes([]string{IndexAccountsPath})...)
	}
	return preset
}
