package report

// Handout holds the words that make a report fit to give to a client.
type Handout struct {
	Title, Client, Adviser string
	// Date is empty if the case leaves it to the day of printing.
	Date     string
	Passages []Passage
}

// Passage is a titled list of sentences.
type Passage struct {
	Title string
	Lines []string
}
