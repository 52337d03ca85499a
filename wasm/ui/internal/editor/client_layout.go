package editor

import (
	"fmt"
	"strconv"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
)

// This file lays out the first steps of an illustration: the client, and then the statement or the purchase.

func (l *layout) client() []control {
	controls := []control{choice("The contract",
		button{action: "purchase", arg: "existing", label: "Existing contract", pressed: l.existing},
		button{action: "purchase", arg: "new", label: "New purchase", pressed: !l.existing},
	)}
	controls = append(controls, l.fields("", "illustration.client")...)
	controls = append(controls, l.age("contract", "Age"))
	controls = append(controls, l.fields("", "contract.sex")...)
	spouse := l.bare("contract.spouse")
	if spouse.on {
		spouse.children = append([]control{l.age("contract.spouse", "Spouse's age")}, l.fields("contract.spouse.", "sex")...)
	}
	if spouse.on || l.source.Get(spouseDeathPath) != nil || l.editor.revealed[spouseDeathPath] {
		spouse.children = append(spouse.children, l.fields("", spouseDeathPath)...)
	}
	if spouse.on && (l.source.Get(distributionsPath) != nil || l.source.Get(spouseDistributionsPath) != nil ||
		l.editor.revealed[spouseDistributionsPath]) {
		spouse.children = append(spouse.children, l.fields("", spouseDistributionsPath)...)
	}
	l.placed[spouseDeathPath] = true
	l.placed[spouseDistributionsPath] = true
	if spouse.on && !l.existing {
		spouse.children = append(spouse.children, l.children(spouse.Field, spouse.path)...)
	}
	return append(controls, spouse)
}

// age lays out a life's age today. For a new purchase that is the age at issue. For an existing contract, one box takes
// either the age or the date of birth.
func (l *layout) age(life, label string) control {
	if !l.existing {
		c := l.bare(life + ".issue_age")
		c.relabel(label)
		return c
	}
	c := l.bare(life + ".birth_date")
	c.takesAge = true
	_, wasTyped := l.editor.typed[c.path]
	switch age := lookup.AgeToday(l.source, life); {
	case !lookup.HasAge(l.source, life):
	case l.source.Get(c.path) != nil && c.fault == "" && age >= 0:
		c.hint = fmt.Sprintf("That is age %d on the statement date.", age)
	case l.source.Get(c.path) == nil && !wasTyped:
		c.text, c.on = strconv.Itoa(age), true
	}
	return c
}

func (l *layout) purchase() []control {
	controls := l.fields("contract.", "premium")
	controls[0].relabel("Amount to invest")
	if l.indexed() {
		controls = append(controls, l.indexAccounts("contract.")...)
	}
	return append(controls, l.contractFees()...)
}

// contractFees lays out the yearly fees that are not for a rider.
func (l *layout) contractFees() []control {
	controls := l.fields("contract.charges.", "mortality_expense")
	help := "The insurer's mortality and expense (M&E) charge, often about 1.25% a year."
	if l.shape.Get("contract.charges.admin") != nil {
		controls = append(controls, l.fields("contract.charges.", "admin")...)
	} else {
		help += " Add any administration charge that is a percentage. A fee in dollars goes under “Charges”."
	}
	controls[0].explain(help)
	return append(controls, l.fields("contract.charges.", "fund")...)
}

// statement lays out what a statement prints, in its order and in its words.
func (l *layout) statement() []control {
	controls := []control{remark(
		"Copy each amount as the statement shows it. You need not enter past withdrawals, because these amounts already allow for them.")}
	add := func(more ...control) { controls = append(controls, more...) }
	if l.shape.Get(lookup.IssueDatePath) == nil && l.shape.Get(lookup.DurationPath) != nil {
		add(l.fields("", lookup.DurationPath)...)
	} else {
		add(l.fields("", lookup.ValuationDatePath, lookup.IssueDatePath)...)
	}
	paid := l.bare("contract.premium")
	paid.relabel("Paid in")
	if l.shape.Get("contract.premiums") == nil {
		paid.explain("The total of the payments made so far. Do not subtract withdrawals. Tax is figured on the gain above this amount.")
	}
	add(paid)
	if l.indexed() {
		add(l.indexAccounts("contract.")...)
		add(remark("Enter any funds that are held beside the index accounts."))
	}
	if l.shape.Get(lookup.FundsPath) == nil && !l.indexed() {
		add(l.fields("", lookup.TotalPath)...)
	} else {
		add(l.mix(lookup.FundsPath))
	}
	add(l.deathBenefitToday()...)
	if len(electedBases(l.shape)) > 0 || l.shape.Get(cardAt(0).charge) != nil {
		add(l.fields("", cardAt(0).charge)...)
	}
	add(l.contractFees()...)
	others := l.fields("", lookup.ValuationDatePath, lookup.IssueDatePath, lookup.TotalPath)
	for _, life := range lookup.Lives {
		if l.source.Get(life) != nil {
			others = append(others, l.fields(life+".", "issue_age")...)
		}
	}
	add(folded("Use years or fund values instead", others, l.fields("", lookup.DurationPath, lookup.FundsPath)))
	return controls
}

// deathBenefitToday lays out the amount that each of the contract's guarantees has reached, and which kind they are.
func (l *layout) deathBenefitToday() (controls []control) {
	bases := electedBases(l.shape)
	for _, path := range bases {
		c := l.bare(path + ".base")
		c.relabel("Death benefit today")
		if len(bases) > 1 {
			c.relabel(lookup.AdviserLabel(path, engine.Fields().Find(path)) + " amount today")
		} else if amount := lookup.Number(l.source, c.path); amount > 0 && amount == lookup.AccountValue(l.source) {
			c.hint = "This is the same as the account value. If the statement also shows a lower guaranteed amount, enter that one."
		}
		controls = append(controls, c)
	}
	kind := control{
		Field:   benefitKindField(l.source),
		path:    benefitKindID,
		action:  "benefit-kind",
		text:    benefitKindOf(l.source),
		helping: l.editor.helping[benefitKindID],
		on:      true,
	}
	return append(controls, kind)
}

// mix lays out the allocation or the funds, with the rates of any fixed account.
func (l *layout) mix(path string) control {
	mix := l.bare(path)
	mix.heading = ""
	mix.children = l.children(mix.Field, mix.path)
	if l.shape.Get(path+".fixed") != nil {
		mix.children = append(mix.children, l.fields("contract.", "guaranteed_rates")...)
	}
	if !l.indexed() && !l.placed[indexPath] {
		mix.children = append(mix.children, l.indexAccounts("contract.")...)
	}
	return mix
}

func (l *layout) investments() (controls []control) {
	if l.shape.Get(lookup.FundsPath) == nil && (!l.existing || !l.indexed()) {
		if l.indexed() {
			controls = append(controls, remark("This mix divides whatever is not in an index account."))
		}
		controls = append(controls, l.mix(lookup.AllocationPath))
	}
	ira := isIRA(l.source)
	controls = append(controls, choice("Tax",
		button{action: "money", arg: "taxed", label: "Not an IRA", pressed: !ira},
		button{action: "money", arg: "ira", label: "IRA (pre-tax)", pressed: ira},
	))
	if ira || l.source.Get(distributionsPath) != nil {
		controls = append(controls, l.fields("", distributionsPath)...)
	}
	if ira {
		controls = append(controls, l.fields("illustration.tax.", "income")...)
	}
	return controls
}
