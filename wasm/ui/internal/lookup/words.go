package lookup

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/report"
)

// Illustration is the key of the method that advisers use. Its tab has their words and their order.
const Illustration = "illustration"

// Listing is a section of the form as it is printed: a label and a value on each line.
type Listing struct {
	Title string
	Lines []form.Option
}

// Whose says in a line whose contract a case is of, or is empty if its method takes none.
func Whose(c form.Case) string {
	method := Method(MethodOf(c))
	switch {
	case method.Key == Illustration && Blanks(c) != nil:
		return stillBeingEntered(c)
	case HasTypo(c):
		return "a contract with a value that is not yet a number"
	case method.Reads("ulsg") && (c.Get("ulsg.issue_age") == nil || c.Get("ulsg.face") == nil):
		return "a policy that lacks an age or a face amount"
	case method.Reads("ulsg"):
		insured := fmt.Sprintf("%s insured at %v for %s",
			person(c, "ulsg"), Number(c, "ulsg.issue_age"), report.Money.Brief(Number(c, "ulsg.face")))
		if c.Get("ulsg.block") != nil {
			return "a block of policies, such as one on " + insured
		}
		return insured
	case !method.Reads("contract"):
		return ""
	case method.Reads("contracts") && c.Get("contracts") != nil:
		name, _ := c.Get("contracts.name").(string)
		return "the block of contracts in “" + name + "”"
	case !HasAge(c, "contract"):
		return "a contract whose owner has no age yet"
	case c.Get("contract.premium") == nil:
		return "a contract with no premium yet"
	}
	text := fmt.Sprint(person(c, "contract"), " of ", AgeToday(c, "contract"))
	if HasAge(c, "contract.spouse") {
		text += fmt.Sprint(" with a spouse of ", AgeToday(c, "contract.spouse"))
	}
	if name, _ := c.Get("illustration.client").(string); name != "" {
		text = name + ", " + text
	}
	return text + ", " + money(c)
}

func stillBeingEntered(c form.Case) string {
	text, _ := c.Get("illustration.client").(string)
	text = cmp.Or(text, "a new client")
	if premium := Number(c, "contract.premium"); premium > 0 {
		text += ", with " + report.Money.Brief(premium) + " paid in"
	}
	return text + ", whose details are still being entered"
}

// HasTypo reports whether one of the values that [Whose] gives is not a number, or not a date.
func HasTypo(c form.Case) bool {
	method := Method(MethodOf(c))
	return slices.ContainsFunc(describedPaths(), func(path string) bool {
		text, isText := c.Get(path).(string)
		if !isText || !method.Reads(path) {
			return false
		}
		_, isNumber := engine.Fields().Find(path).Number(text)
		_, isDate := form.DateOf(text)
		return !isNumber && !isDate
	})
}

var describedPaths = sync.OnceValue(func() []string {
	paths := []string{
		"contract.issue_age", "contract.spouse.issue_age", "contract.duration", "contract.premium",
		"contract.birth_date", "contract.spouse.birth_date", IssueDatePath, ValuationDatePath, TotalPath,
		"ulsg.issue_age", "ulsg.face",
	}
	for _, fund := range engine.Fields().Find(AccountValuePath).Fields {
		paths = append(paths, form.Join(AccountValuePath, fund.Key))
	}
	return paths
})

// ChoiceLabel returns what the form calls one of the choices at a path.
func ChoiceLabel(path string, value any) string {
	for _, option := range engine.Fields().Find(path).Options {
		if option.Value == value {
			return option.Label
		}
	}
	return fmt.Sprint(value)
}

func person(c form.Case, group string) string {
	switch c.Get(group + ".sex") {
	case "male":
		return "a man"
	case "female":
		return "a woman"
	}
	return "an owner"
}

// hasPaidMore reports whether a further premium fell due in the years since issue.
func hasPaidMore(c form.Case, years float64) bool {
	premiums, _ := c.Get("contract.premiums").([]any)
	return slices.ContainsFunc(premiums, func(entry any) bool {
		premium, _ := entry.(map[string]any)
		year, isNumber := premium["year"].(float64)
		return isNumber && year-1 < years
	})
}

func money(c form.Case) string {
	premium := report.Money.Brief(Number(c, "contract.premium"))
	if c.Get("illustration.tax.qualified") == true {
		premium += " of IRA money"
	}
	value := AccountValue(c)
	worth := report.Money.Brief(value)
	years := Years(c)
	since := ", now worth " + worth
	if hasPaidMore(c, years) {
		since = " and has paid more since" + since
	}
	issued, isDated := form.DateOf(c.Get(IssueDatePath))
	switch {
	case c.Get(IndexAccountsPath) != nil && years > 0: // only the engine knows the interim value
		return "who paid " + premium + ", with " + report.Money.Brief(Invested(c)) + " invested in index accounts"
	case c.Get(IndexAccountsPath) != nil:
		return "buying with " + premium
	case isDated && years > 0:
		return "who paid " + premium + " in " + issued.Format("January 2006") + since
	case years == 1:
		return "who a year ago paid " + premium + since
	case years > 0:
		return "who " + report.Years.Brief(years) + " years ago paid " + premium + since
	case value > 0 && math.Abs(value-Number(c, "contract.premium")) >= 0.5:
		return "buying with " + premium + ", but with funds of " + worth
	}
	return "buying with " + premium
}
