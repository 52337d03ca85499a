package editor

import (
	"cmp"
	"math"
	"reflect"
	"strings"
	"time"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/wasm/ui/internal/action"
	"github.com/reservelab/reservelab/wasm/ui/internal/lookup"
	"github.com/reservelab/reservelab/wasm/ui/internal/widget"
)

// This file holds the adviser's edits, each of which changes several values that belong together.

const (
	distributionsPath       = "contract.required_distributions"
	taxPath                 = "illustration.tax"
	spouseDeathPath         = "illustration.spouse_death_age"
	spouseDistributionsPath = "contract.spouse.distributions_from_age"
)

func (ed *Editor) advising() bool { return ed.needs.Cases.Method().Key == lookup.Illustration }

func (ed *Editor) choosePurchase(e action.Event) {
	before := ed.current()
	wantsExisting := e.Arg == "existing"
	var c form.Case
	switch {
	case wantsExisting == lookup.IsExisting(before):
		return
	case reflect.DeepEqual(before, ed.switched[1]):
		c = ed.switched[0] // a look at the other kind loses nothing
	case before.Get("contract.premium") == lookup.Blank:
		c = ed.startedAgain(wantsExisting)
	case wantsExisting:
		// Other riders can seldom be added to a contract that is already held.
		ed.shelved[designsPath] = before.Get(designsPath)
		ed.shelved[lookup.UnconfirmedPath] = ed.hasUnconfirmed(designsPath)
		c = ed.asExisting(before.With(designsPath, nil))
		ed.needs.Host.Focus(lookup.IssueDatePath)
	default:
		c = lookup.AsNewPurchase(before)
		if c.Get(designsPath) == nil {
			c = c.With(designsPath, ed.shelved[designsPath])
			if ed.shelved[lookup.UnconfirmedPath] == true {
				c = lookup.Assuming(c, designsPath)
			}
		}
	}
	ed.Restructure(c)
	ed.switched = [2]form.Case{before, ed.current()}
	if !wantsExisting && lookup.AccountValue(before) > 0 {
		ed.needs.Board.Post(widget.Notice{
			Text:   "The new purchase is made with the contract's account value. The old dates and guaranteed amounts are left behind.",
			Offer:  "Take it back",
			Accept: func() { ed.Restructure(before) },
		})
	}
}

// startedAgain returns an empty case of either kind, with what has been said of the client so far.
func (ed *Editor) startedAgain(existing bool) form.Case {
	before := ed.current()
	c := lookup.NewPurchase(before)
	if existing {
		c = lookup.NewStatement(before, ed.needs.Host.Now())
	}
	for _, path := range []string{"title", "illustration.client", "contract.sex"} {
		c = c.With(path, before.Get(path))
	}
	if lookup.HasAge(before, "contract") {
		c = c.With("contract.birth_date", nil).With("contract.issue_age", lookup.AgeToday(before, "contract"))
	}
	return c
}

// asExisting assumes that the contract was bought some years ago and has not grown, and keeps the ages today.
func (ed *Editor) asExisting(c form.Case) form.Case {
	if c.Get(indexPath) == nil {
		c = c.With(lookup.TotalPath, c.Get(premiumPath))
	} else if rest := lookup.Number(c, premiumPath) - lookup.Invested(c); rest > 0 && c.Get(lookup.FundsPath) == nil {
		mix, _ := c.Get(lookup.AllocationPath).(map[string]any)
		for class := range mix {
			c = c.With(lookup.FundsPath+"."+class, math.Round(rest*lookup.Number(c, lookup.AllocationPath+"."+class)))
		}
	}
	c = lookup.AssumingIfExample(c, ed.current())
	years := max(0, min(5, lookup.Number(c, "contract.issue_age")))
	today := ed.needs.Host.Now()
	c = c.With(lookup.DurationPath, nil).With(lookup.ValuationDatePath, today.Format(time.DateOnly)).
		With(lookup.IssueDatePath, today.AddDate(-int(years), 0, 0).Format(time.DateOnly))
	return lookup.Assuming(lookup.Older(c, -lookup.WholeYears(c)), lookup.ValuationDatePath, lookup.IssueDatePath,
		lookup.TotalPath)
}

func (ed *Editor) chooseMoney(e action.Event) {
	c := ed.current()
	switch wantsIRA := e.Arg == "ira"; {
	case wantsIRA == isIRA(c):
	case wantsIRA:
		const ratePath = taxPath + ".income"
		rate := c.Get(ratePath)
		c = c.With(taxPath, map[string]any{"income": cmp.Or(rate, engine.Fields().Find(ratePath).Start), "qualified": true})
		if rate == nil {
			c = lookup.Assuming(lookup.AssumingIfExample(c, ed.current()), ratePath)
		}
		ed.Restructure(ed.withDistributionAges(c))
	default:
		ed.Restructure(c.With(taxPath, nil).With(distributionsPath, nil).With(spouseDistributionsPath, nil))
	}
}

// firstDistributionAge returns the law's age for a life. Without a date of birth, this year's birthday is taken to have
// passed.
func (ed *Editor) firstDistributionAge(c form.Case, life string) float64 {
	year := ed.needs.Host.Now().Year() - lookup.AgeToday(c, life)
	if born, isKnown := form.DateOf(c.Get(life + ".birth_date")); isKnown {
		year = born.Year()
	}
	if year < 1960 {
		return 73
	}
	return 75
}

// withDistributionAges starts required distributions at the law's age for the client, and for any spouse.
func (ed *Editor) withDistributionAges(c form.Case) form.Case {
	return ed.withSpousesDistributionAge(c.With(distributionsPath+".from_age", ed.firstDistributionAge(c, "contract")))
}

// withSpousesDistributionAge fills the age in where it can matter: only an illustration lets a spouse continue.
func (ed *Editor) withSpousesDistributionAge(c form.Case) form.Case {
	if !ed.advising() || c.Get("contract.spouse") == nil || c.Get(distributionsPath) == nil {
		return c
	}
	return c.With(spouseDistributionsPath, ed.firstDistributionAge(c, "contract.spouse"))
}

// followAge keeps the distribution age at a path in step with a life's age, unless the user has chosen another.
func (ed *Editor) followAge(c form.Case, life, path string) form.Case {
	if from := lookup.Number(c, path); (from == 73 || from == 75) && lookup.AgeToday(c, life) > 0 {
		return c.With(path, ed.firstDistributionAge(c, life))
	}
	return c
}

// afterTyping keeps in step the values that follow from the one at a path.
func (ed *Editor) afterTyping(c form.Case, path string) form.Case {
	switch c = ed.withMatchingTerms(ed.inOneForm(c, path), path); path {
	case "contract.issue_age", "contract.birth_date", "contract.spouse.issue_age", "contract.spouse.birth_date",
		lookup.DurationPath, lookup.IssueDatePath:
		c = ed.followAge(c, "contract", distributionsPath+".from_age")
		return ed.followAge(c, "contract.spouse", spouseDistributionsPath)
	case premiumPath:
		return ed.followPremium(c)
	case "contract.allocation.equity":
		return ed.restInBonds(c)
	}
	return c
}

// restInBonds spares an adviser the second entry, where the mix is only stocks and bonds.
func (ed *Editor) restInBonds(c form.Case) form.Case {
	const bonds = "contract.allocation.bond"
	others, _ := c.With(bonds, nil).Get("contract.allocation").(map[string]any)
	stocks, isNumber := others["equity"].(float64)
	if !ed.advising() || len(others) != 1 || !isNumber || stocks < 0 || stocks > 1 {
		return c
	}
	delete(ed.typed, bonds)
	return lookup.Confirming(c.With(bonds, math.Round((1-stocks)*1e10)/1e10), bonds)
}

// afterTicking fits a group's first values to the client.
func (ed *Editor) afterTicking(c form.Case, path string) form.Case {
	switch {
	case path == distributionsPath:
		return ed.withDistributionAges(c)
	case path == "contract."+riderKey && !ed.advising():
		return withdrawingFromNow(c)
	case !ed.advising():
	case path == "contract.spouse":
		return ed.withSpousesDistributionAge(withSpouse(lookup.AssumingIfExample(c, ed.current())))
	case path == taxPath:
		return lookup.Assuming(lookup.AssumingIfExample(c, ed.current()), taxPath)
	case path == exchangePath:
		like := typical(c.Get("contract."+riderKey) != nil)
		c = startedForClient(c.Apply(forExchange(like.Changes)), c, exchangePath+".")
		return ed.assumingNew(c.With(exchangePath+".charges.fund", lookup.Number(c, "contract.charges.fund")))
	case path == "contract."+riderKey:
		return ed.assumingNew(withTypicalRider(c, "contract."))
	case path == exchangePath+"."+riderKey:
		return ed.assumingNew(withTypicalRider(c, exchangePath+"."))
	}
	return c
}

// withdrawingFromNow starts a GMWB's withdrawals on the next anniversary, so that none lies in the past.
func withdrawingFromNow(c form.Case) form.Case {
	return c.With("contract."+riderKey+".from_year", lookup.WholeYears(c)+1)
}

func withSpouse(c form.Case) form.Case {
	if c.Get("contract.sex") == "female" {
		c = c.With("contract.spouse.sex", "male")
	}
	switch {
	case lookup.HasAge(c, "contract"):
		c = c.With("contract.spouse.issue_age", float64(lookup.AgeToday(c, "contract"))-lookup.WholeYears(c))
	case lookup.IsExisting(c):
		c = c.With("contract.spouse.issue_age", nil).With("contract.spouse.birth_date", lookup.Blank)
	default:
		c = c.With("contract.spouse.issue_age", lookup.Blank)
	}
	const usual = 90
	maturity := lookup.Number(c, "contract.maturity_age")
	halfway := math.Ceil((float64(lookup.AgeToday(c, "contract")) + maturity) / 2)
	ownerDies := cmp.Or(lookup.Number(c, "illustration.death_age"), halfway)
	return lookup.Assuming(c.With(spouseDeathPath, min(max(usual, ownerDies), maturity)), "contract.spouse.issue_age")
}

// withoutSpouse shelves what needs a spouse, to come back with one.
func (ed *Editor) withoutSpouse(c form.Case) form.Case {
	for _, path := range spousePaths {
		ed.shelved[path] = c.Get(path)
		c = c.With(path, nil)
	}
	return c
}

func (ed *Editor) withSpouseAgain(c form.Case) form.Case {
	for _, path := range spousePaths {
		if c.Get(path[:strings.LastIndex(path, ".")]) != nil {
			c = c.With(path, ed.shelved[path])
		}
	}
	return c
}

var spousePaths = []string{spouseDeathPath, "contract." + riderKey + ".joint", exchangePath + "." + riderKey + ".joint"}

// typical returns the first preset of today's kind that has an income rider, or that has none.
func typical(withRider bool) engine.Preset {
	for _, preset := range engine.Presets() {
		hasRider := form.Case{}.Apply(preset.Changes).Get("contract."+riderKey) != nil
		if preset.Group == engine.TypicalToday && hasRider == withRider {
			return preset
		}
	}
	return engine.Preset{}
}

func withTypicalRider(c form.Case, product string) form.Case {
	terms := form.Case{}.Apply(typical(true).Changes)
	c = c.With(product+riderKey, terms.Get("contract."+riderKey))
	if c.Get(product+"charges.living_benefit") == nil {
		for _, key := range []string{"charges.living_benefit", "charges.living_benefit_on"} {
			c = c.With(product+key, terms.Get("contract."+key))
		}
	}
	return startedForClient(c, c.With(product+riderKey, nil), product)
}

// startedForClient dates a product's income rider by age: as it was before, or else when the present contract's
// income starts, or else at 65. It never starts before the next anniversary.
func startedForClient(c, before form.Case, product string) form.Case {
	terms := product + riderKey + "."
	if c.Get(product+riderKey) == nil {
		return c
	}
	age := before.Get(terms + "from_age")
	if age == nil {
		next := lookup.AgeInContract(c, "contract") + 1
		wanted := 65.0
		if present := "contract." + riderKey; product != "contract." && c.Get(present) != nil {
			byYear := lookup.IssueAge(c, "contract") + lookup.Number(c, present+".from_year")
			wanted = cmp.Or(lookup.Number(c, present+".from_age"), byYear)
		}
		age = min(max(wanted, next), lookup.Number(c, "contract.maturity_age"))
	}
	c = c.With(terms+"from_age", age).With(terms+"from_year", nil)
	wasSingle := before.Get(product+riderKey) != nil && before.Get(terms+"joint") != true
	if c.Get("contract.spouse") != nil && c.Get(terms+"for_life") == true && !wasSingle {
		c = c.With(terms+"joint", true)
	}
	return c
}

// newEntry returns what a list's next entry starts as.
func (ed *Editor) newEntry(field *form.Field, path string) map[string]any {
	c, entry := ed.current(), field.Starter()
	switch {
	case !ed.advising():
	case path == "contract.withdrawals":
		maturity := lookup.Number(c, "contract.maturity_age")
		delete(entry, "year")
		entry["age"] = min(max(65, lookup.AgeInContract(c, "contract")+1), maturity)
		entry["through_age"] = maturity
	case path == designsPath && c.Get(cardAt(0).chargedOn) != nil:
		entry["charge_on"] = c.Get(cardAt(0).chargedOn)
	}
	return entry
}
