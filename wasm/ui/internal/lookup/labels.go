package lookup

import (
	"regexp"
	"strings"
	"sync"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
)

// adviserLabels replace the labels of the fields whose paths end so.
var adviserLabels = []struct{ ending, label string }{
	{"death_benefit.ratchet", "Annual step-up"},
	{"ratchet.every", "Steps up every"},
	{"death_benefit.roll_up", "Roll-up"},
	{"bonus.base", "Bonus is a share of"},
	{".base", "Guaranteed amount today"},
	{"charges.death_benefit", "Rider fee"},
	{"].charge", "Rider fee"},
	{"charges.death_benefit_on", "Charged on"},
	{"].charge_on", "Charged on"},
	{"living_benefit.withdrawal", "Lifetime income rider"},
	{"living_benefit.accumulation", "Accumulation rider (GMAB)"},
	{"living_benefit.income", "Annuitization rider (GMIB)"},
	{"withdrawal.from_age", "Income starts at age"},
	{"withdrawal.from_year", "Or in contract year"},
	{"charges.living_benefit", "Income rider fee"},
	{"charges.living_benefit_on", "Charged on"},
	{"].age", "From age"},
	{"].through_age", "Through age"},
	{"surrender.rates", "Surrender charge by year"},
	{"allocation.equity", "Stocks"},
	{"allocation.bond", "Bonds"},
	{"funds.equity", "Stocks, worth today"},
	{"funds.bond", "Bonds, worth today"},
	{"charges.mortality_expense", "Contract fees"},
	{"contract.account_value", "Account value"},
	{"contract.issue_date", "Date bought"},
	{"valuation_date", "Statement date"},
	{"contract.birth_date", "Age or date of birth"},
	{"spouse.birth_date", "Spouse's age or date of birth"},
	{"contract.duration", "Years since it was bought"},
	{"distributions.from_age", "First distribution at age"},
	{"spouse_death_age", "Spouse continues to age"},
	{"illustration.death_age", "Age at death to compare"},
}

// AdviserLabel returns what an adviser calls the field at a path.
func AdviserLabel(path string, field *form.Field) string {
	for _, entry := range adviserLabels {
		if strings.HasSuffix(path, entry.ending) {
			return entry.label
		}
	}
	return field.Label
}

// NameOf names a field away from the form, as in “Annual step-up: Through age”.
func NameOf(path string) string {
	field := engine.Fields().Find(path)
	if field == nil {
		return path
	}
	name := AdviserLabel(path, field)
	if dot := strings.LastIndex(path, "."); dot > 0 {
		if group := engine.Fields().Find(path[:dot]); group.Elective {
			name = AdviserLabel(path[:dot], group) + ": " + name
		}
	}
	return "“" + name + "”"
}

var keyPath = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\b(contract|illustration|market|basis|scenarios)(\.[a-z_0-9]+|\[\d+\])+`)
})

// InWords replaces the paths in a message by the names of their fields, in the terms that a client knows.
func InWords(text string) string {
	return strings.ReplaceAll(keyPath().ReplaceAllStringFunc(text, NameOf), "he ratchet", "he step-up")
}
