package mortality

import (
	"embed"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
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
	{
		Key:    "1994-va-mgdb-alb",
		Name:   "1994 VA MGDB, age last birthday",
		Source: "Actuarial Guideline 34, Appendix II; among SOA tables 880 to 883",
	},
	{
		Key:    "1994-va-mgdb-anb",
		Name:   "1994 VA MGDB, age nearest birthday",
		Source: "Actuarial Guideline 34, Appendix II; among SOA tables 880 to 883",
	},
	{Key: "annuity-2000", Name: "Annuity 2000", Source: "SOA tables 886 and 887"},
	{Key: "annuity-2000-basic", Name: "Annuity 2000 Basic", Source: "SOA tables 884 and 885"},
	{Key: "1971-iam", Name: "1971 IAM", Source: "SOA tables 819 and 820"},
	{Key: "1983-table-a", Name: "1983 Table a", Source: "SOA tables 829 and 830"},
	{Key: "2012-iam-basic", Name: "2012 IAM Basic", Source: "SOA tables 2581 and 2582"},
	{
		Key:    "2001-cso-nonsmoker-alb",
		Name:   "2001 CSO nonsmoker, age last birthday",
		Source: "the ultimate rates of SOA tables 1516 and 1517",
	},
	{
		Key:    "2017-cso-nonsmoker-alb",
		Name:   "2017 CSO nonsmoker, age last birthday",
		Source: "the ultimate rates of SOA tables 3295 and 3296",
	},
	{
		Key:    "2015-vbt-nonsmoker-alb",
		Name:   "2015 VBT nonsmoker, age last birthday",
		Source: "the ultimate rates of SOA tables 3269 and 3270",
	},
	{
		Key:    standardTable,
		Name:   "Standard Ultimate Life Table",
		Source: "the SOA's examination table, by Makeham's law for both sexes",
	},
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
	place := slices.IndexFunc(BuiltIn, func(other Published) bool { return other.Key == p.Key })
	kept := &tables[place][0]
	if sex == Female {
		kept = &tables[place][1]
	}
	if kept.Load() == nil {
		kept.Store(new(p.read(sex)))
	}
	return *kept.Load()
}

// tables keeps each built-in table once it has been used, for each sex, since a block asks again for every contract.
var tables = make([][2]atomic.Pointer[Table], len(BuiltIn))

func (p Published) read(sex Sex) Table {
	if p.Key == standardTable {
		return New(p.Name, standardFirstAge, standardRates())
	}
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
