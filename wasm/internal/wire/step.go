package wire

// A step is what a worker can be asked to do besides a batch, which is numbered from zero.
//
// A heavy case is never started on the page's thread. Each worker prepares it, and one of them, the coordinator, is
// sent every batch's results and makes the reports. Each step is answered with an [Answer].

// The steps.
const (
	// StepPrepare takes a packed case, and gives its number of batches and the bytes of heap that are then in use.
	StepPrepare = -1 - iota
	// StepMerge takes the number and then the results of each of some batches.
	StepMerge
	// StepGlimpse and Report give the report so far and the last one: its offers and the packed report, or no parts if
	// it is too soon.
	StepGlimpse
	StepReport
	// StepPart takes the number of a scenario or contract of the latest report. It gives that one's packed report, or no
	// parts if there is none.
	StepPart
)

// The npm package's steps, which it uses beside batches and StepMerge. site/npm/wire.js repeats their numbers.
// A question is no part for the report, or one part with the name of the number whose working is wanted.
const (
	// StepTry takes a case file and a question. It gives a plan, followed by the answer if the case is a quick one.
	StepTry = -10 - iota
	// StepStart takes a case file, and gives its plan.
	StepStart
	// StepAnswer takes a question about the case whose batches have all been merged, and gives the answer.
	StepAnswer
	// StepList takes the name of a list and its argument, and gives that list as JSON.
	StepList
	// StepRead takes a case and one of the user's own files, and gives the case with that file's data in it.
	StepRead
)

// A report's offers, which say what more can be asked of it, are a sum of these.
const (
	OffersParts = 1 << iota
	OffersPaths
)
