package lesson

import (
	"slices"
	"strings"

	"github.com/reservelab/reservelab/engine"
	"github.com/reservelab/reservelab/engine/form"
	"github.com/reservelab/reservelab/engine/report"
)

// Term is an entry of the glossary. Its meaning is the help of the field or figure that it names.
type Term struct{ Name, Meaning string }

// glossaryFields gives the path of each term's field.
var glossaryFields = map[string]string{
	"Annuitization": "contract.annuitization", "Bonus": "contract.bonus", "Continuous CARVM": "basis.timing", "CTE": "risk.cte", "Duration": "contract.duration",
	"Earnings enhancement": benefitPath + ".earnings", "Free amount": "contract.surrender.free", "GMAB": "contract.living_benefit.accumulation", "GMIB": "contract.living_benefit.income",
	"GMWB": "contract.living_benefit.withdrawal", "Immediate drop": "basis.drops", "Market value adjustment": "contract.surrender.market_value_adjustment", "Maturity age": "contract.maturity_age",
	"Mortality and expense charge": chargePath, "Mortality table": "basis.mortality", "Percentile": "risk.percentile", "Pro rata": benefitPath + ".withdrawals", "Ratchet": benefitPath + ".ratchet",
	"Reinsurance": "reinsurance", "Reset": benefitPath + ".reset", "Return of premium": benefitPath + ".return_of_premium", "Roll-up": benefitPath + ".roll_up", "Seed": "scenarios.seed",
	"Seriatim": "basis.free_withdrawals", "Shadow fund": "ulsg.shadow", "Surrender charge": "contract.surrender.rates", "Target premium": "ulsg.target_premium", "Valuation rate": "basis.interest",
	"AG 38": "ulsg.ag38", "Best estimate": "ulsg.experience",
}

// glossaryFigures names the figures and columns of an AG 34 report that are terms of art.
var glossaryFigures = map[string]report.Ref{
	"Account value": {Key: "account_value"}, "Surrender value": {Key: "surrender_value"}, "CARVM allowance": {Key: "carvm_allowance"}, "Integrated reserve": {Key: "integrated_reserve"},
	"Separate account reserve": {Key: "separate_account_reserve"}, "General account reserve": {Key: "general_account_reserve"}, "Reduced account value": {Key: "reduced_account_value"},
	"Reinsurance credit": {Key: "reinsurance_credit"}, "Net amount at risk": {Table: "reduced", Key: "at_risk"},
	"Stream A": {Table: "streams", Key: "a"}, "Stream B": {Table: "streams", Key: "b"}, "Stream C": {Table: "streams", Key: "c"}, "Stream D": {Table: "streams", Key: "d"},
}

// Glossary returns the terms of art, in alphabetical order.
func Glossary() (terms []Term) {
	for name, path := range glossaryFields {
		terms = append(terms, Term{name, helpOf(engine.Fields().Find(path))})
	}
	if e, err := Draw("net-stream-a", 0); err == nil {
		for name, ref := range glossaryFigures {
			item, _ := e.report.Item(ref)
			terms = append(terms, Term{name, item.Help})
		}
	}
	slices.SortFunc(terms, func(a, b Term) int { return strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)) })
	return terms
}

func helpOf(f *form.Field) string {
	if f == nil {
		return ""
	}
	return f.Help
}
