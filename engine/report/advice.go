package report

import "strings"

// Advice holds what an illustration says to a client, for a page or a handout to lay out beside its tables.
type Advice struct {
	// Pending is set while the many markets are still being calculated. The advice then has only Answers, Path,
	// Crisis and Caution, and the report has no handout.
	Pending bool
	// Answers come first. They say what the contract pays and costs today, which no market can change.
	Answers []Sentence
	// Verdict follows them, and says what a rider is likely to bring. It may be empty.
	Verdict string
	// Outlooks chart the account value and the death benefit in poor, middling and good markets. The chart
	// of an index account's credit or of a guaranteed income comes before those.
	Outlooks []Outlook
	// Worth says when the riders are worth their cost, and NotWorth when they are not. Both are empty without a rider.
	Worth, NotWorth string
	// Choices sets the client's choices side by side, and Gains says how to read them.
	Choices *Choices
	Gains   string
	// Index is nil unless a contract has index accounts. It sets them beside stocks, with a column for each kind of market.
	Index *Choices
	// Steady is empty unless middling markets and a steady return disagree. It says why they do.
	Steady string
	// Distributions is empty unless the law requires some. It gives the first in dollars.
	Distributions string
	// Income is empty unless the contract guarantees one. It gives the income, and the chance that the insurer pays it.
	Income []string
	// Odds sums up one rider over many markets, and Markets says what those are.
	Odds, Markets string
	// NotWorthIt says how the guarantees fare if markets never fall. It is empty if there are none.
	NotWorthIt string
	// Path is the result in the one market that the case sets, which it names.
	Path string
	// Crisis is the index of the report's shortcut that replays 2008, or −1.
	Crisis int
	// Continued is empty unless a spouse continues the contract.
	Continued string
	// Exchange is empty unless the case weighs one. It starts with the verdict.
	Exchange []string
	// Caution tells a client that values are assumed, and what the report's warnings are about. It may be empty.
	Caution string
}

// Lead returns the sentences that come first: the answers, and then the verdicts on a rider and on any exchange.
func (a *Advice) Lead() string {
	var lead []string
	for _, answer := range a.Answers {
		lead = append(lead, answer.String())
	}
	switch {
	case a.Verdict != "":
		lead = append(lead, a.Verdict)
	case len(a.Income) > 0:
		lead = append(lead, a.Income[0])
	case a.Odds != "":
		lead = append(lead, a.Odds)
	}
	return strings.Join(append(lead, a.Exchange[:min(1, len(a.Exchange))]...), " ")
}

// Sentence is some text, in which the amounts that matter most are marked.
type Sentence []Phrase

// Phrase is a piece of a sentence.
type Phrase struct {
	Text string
	// Strong is set if it should stand out. Figure, unless empty, is the key of the figure that it quotes.
	Strong bool
	Figure string
}

func (s Sentence) String() string {
	var text strings.Builder
	for _, phrase := range s {
		text.WriteString(phrase.Text)
	}
	return text.String()
}

// Outlook is a chart of one kind of market, with a short name to choose it by.
type Outlook struct {
	Name  string
	Chart Chart
}

// Choices is a table in a client's words, with a column for each thing that the client could do. Its amounts are
// rounded. The report's tables "choices" and "choices_by_market" hold them unrounded.
type Choices struct {
	// Title is empty for the client's own choices.
	Title   string
	Columns []Choice
	// Groups hold the rows. Those that depend on the report's slider come last.
	Groups []ChoiceGroup
	// AfterTax is set if the amounts are after tax.
	AfterTax bool
	// Notes say what the columns assume.
	Notes []string
}

// Choice heads a column.
type Choice struct {
	Name, About string
	// Extra columns and rows are left off a handout, which must fit one page.
	Extra bool
}

// ChoiceGroup is some rows under one title.
type ChoiceGroup struct {
	Title string
	// AtAge is set if the rows depend on the age at death.
	AtAge bool
	Rows  []ChoiceRow
}

// ChoiceRow has a cell for each column.
type ChoiceRow struct {
	Label string
	Cells []ChoiceCell
	Extra bool
}

// ChoiceCell holds an amount, or else says what is needed to give one. It is empty where there is nothing to say.
type ChoiceCell struct {
	Text string
	// Beside is a second amount, which belongs with the first. Note is a remark, which a handout leaves out.
	Beside, Note string
	// Ask, unless empty, labels a button that leads to the input at Path.
	Ask, Path string
}
