package mortality

import (
	"embed"
	"strconv"
	"strings"
	"sync"
)

// Sex selects one of a published table's two columns.
type Sex string

// The sexes that the published tables distinguish.
const (
	Male   Sex = "male"
	Female Sex = "female"
)

// Published describes a built-in table.
type Published struct{ Key, Name, Source string }

// BuiltIn lists the embedded tables. The numbers are those of the Society of Actuaries' table service.
var BuiltIn = []Published{
	{"1994-va-mgdb-alb", "1994 VA MGDB, age last birthday", "Actuarial Guideline 34, Appendix II; among SOA tables 880 to 883"},
	{"1994-va-mgdb-anb", "1994 VA MGDB, age nearest birthday", "Actuarial Guideline 34, Appendix II; among SOA tables 880 to 883"},
	{"annuity-2000", "Annuity 2000", "SOA tables 886 and 887"},
	{"annuity-2000-basic", "Annuity 2000 Basic", "SOA tables 884 and 885"},
	{"1971-iam", "1971 IAM", "SOA tables 819 and 820"},
	{"1983-table-a", "1983 Table a", "SOA tables 829 and 830"},
	{"2012-iam-basic", "2012 IAM Basic", "SOA tables 2581 and 2582"},
}

// ScaleG2Source credits the built-in improvement scale.
const ScaleG2Source = "SOA tables 2583 and 2584"

// Find returns the built-in table with the given key.
func Find(key string) (Published, bool) {
	for _, published := range BuiltIn {
		if published.Key == key {
			return published, true
		}
	}
	return Published{}, false
}

// Table returns the rates for one sex.
func (p Published) Table(sex Sex) Table {
	file := load(p.Key + "-" + string(sex))
	return New(p.Name, file.firstAge, file.rates)
}

// ScaleG2 returns Projection Scale G2 for one sex.
func ScaleG2(sex Sex) Scale { return load("scale-g2-" + string(sex)).rates }

//go:embed tables/*.csv
var files embed.FS

type ratesByAge struct {
	firstAge int
	rates    []float64
}

var loaded sync.Map

// load parses an embedded file on first use. The tests read every one, so a fault is a bug.
func load(name string) ratesByAge {
	if file, found := loaded.Load(name); found {
		return file.(ratesByAge)
	}
	text, err := files.ReadFile("tables/" + name + ".csv")
	if err != nil {
		panic(err)
	}
	var file ratesByAge
	for i, line := range strings.Fields(string(text))[1:] {
		age, rate, _ := strings.Cut(line, ",")
		if i == 0 {
			file.firstAge, _ = strconv.Atoi(age)
		}
		q, err := strconv.ParseFloat(rate, 64)
		if err != nil || age != strconv.Itoa(file.firstAge+i) {
			panic("mortality: " + name + " has a bad line: " + line)
		}
		file.rates = append(file.rates, q)
	}
	loaded.Store(name, file)
	return file
}
