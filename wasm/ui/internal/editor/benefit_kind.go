package editor

import (
	"cmp"
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
)

// A statement names its death benefit in a few words. One choice turns those words into the guarantees that a case elects.

const (
	benefitPath   = "contract.death_benefit"
	benefitKindID = benefitPath + ":kind"
	noGuarantee   = "none"
	otherKind     = "other"
)

// benefitKinds are the usual ones. Each value lists the keys of its guarantees, in the order of their fields.
var benefitKinds = []form.Option{
	{Value: "ratchet", Label: "Annual step-up (highest anniversary)"},
	{Value: "return_of_premium", Label: "Return of premium"},
	{Value: "roll_up", Label: "Roll-up at a fixed rate"},
	{Value: "roll_up ratchet", Label: "Step-up and roll-up"},
	{Value: noGuarantee, Label: "Account value only"},
}

// electedBases lists the paths of the contract's death benefit guarantees that keep an amount.
func electedBases(c form.Case) (paths []string) {
	for _, guarantee := range engine.Fields().Find(benefitPath).Fields {
		if path := form.Join(benefitPath, guarantee.Key); guarantee.Find("base") != nil && c.Get(path) != nil {
			paths = append(paths, path)
		}
	}
	return paths
}

func benefitKindOf(c form.Case) string {
	var keys []string
	for _, guarantee := range engine.Fields().Find(benefitPath).Fields {
		if guarantee.Elective && c.Get(form.Join(benefitPath, guarantee.Key)) != nil {
			keys = append(keys, guarantee.Key)
		}
	}
	kind := cmp.Or(strings.Join(keys, " "), noGuarantee)
	isAnnual := lookup.Number(c, benefitPath+".ratchet.every") <= 1
	if !isAnnual || !slices.ContainsFunc(benefitKinds, func(o form.Option) bool { return o.Value == kind }) {
		return otherKind
	}
	return kind
}

func benefitKindField(c form.Case) *form.Field {
	options := benefitKinds
	if benefitKindOf(c) == otherKind {
		options = append(slices.Clip(options), form.Option{Value: otherKind, Label: "Another kind, set below"})
	}
	return &form.Field{
		Kind:     form.Choice,
		Label:    "Kind of death benefit",
		Help:     "The statement or the contract names the death benefit. A statement may call an annual step-up the highest or maximum anniversary value. For a kind that is not listed here, or to change an age limit or a rate, go to “Death benefit riders” below.",
		Options:  options,
		Required: true,
	}
}

// chooseBenefitKind elects a kind's guarantees in place of the others. The amount that was entered goes with it.
func (ed *Editor) chooseBenefitKind(e action.Event) {
	before := ed.current()
	if !slices.ContainsFunc(benefitKinds, func(o form.Option) bool { return o.Value == e.Value }) {
		return
	}
	wanted := strings.Fields(e.Value)
	c, amount := before, any(nil)
	for _, guarantee := range engine.Fields().Find(benefitPath).Fields {
		path := form.Join(benefitPath, guarantee.Key)
		if guarantee.Elective && c.Get(path) != nil && !slices.Contains(wanted, guarantee.Key) {
			amount = cmp.Or(amount, c.Get(path+".base"))
			ed.shelved[path] = c.Get(path)
			c = c.With(path, nil)
		}
	}
	charge := cardAt(0).charge
	if e.Value == noGuarantee {
		ed.shelved[charge], wanted = c.Get(charge), nil
		c = c.With(charge, nil)
	} else if c.Get(charge) == nil && benefitKindOf(before) == noGuarantee {
		c = c.With(charge, cmp.Or[any](ed.shelved[charge], lookup.Blank))
	}
	for _, key := range wanted {
		if path := form.Join(benefitPath, key); c.Get(path) == nil {
			c = c.With(path, ed.shelved[path])
			if c.Get(path) == nil {
				c = c.With(path, engine.Fields().Find(path).Starter())
			}
			c = c.With(path+".base", cmp.Or[any](amount, c.Get(path+".base"), lookup.Blank))
			amount = nil
		}
	}
	if slices.Contains(wanted, "ratchet") {
		c = c.With(benefitPath+".ratchet.every", nil)
	}
	c = ed.assumingNew(c)
	for _, path := range electedBases(c) {
		c = ed.confirmed(ed.confirmed(c, path), path+".base")
	}
	ed.Restructure(ed.confirmed(c, charge))
}
