// Package prescribed holds the assumptions of VM-21's standard projection: section 6.C of the NAIC's Valuation Manual,
// 2026 edition, which is also the source of its tables.
package prescribed

import (
	"bytes"
	"embed"
	"encoding/csv"
	"math"
	"strconv"
	"sync"

	"github.com/reservelab/reservelab/engine/internal/actuarial/kernel"
	"github.com/reservelab/reservelab/engine/internal/actuarial/simulate"
)

//go:embed tables
var tableFiles embed.FS

// table is a list of rows in rising order of their first cell.
type table [][]float64

var (
	mortalityFactors = load("mortality-factors")
	surrenderRates   = load("surrenders")
	electionRates    = load("annuitization")
)

func load(name string) func() table {
	return sync.OnceValue(func() (rows table) {
		text, _ := tableFiles.ReadFile("tables/" + name + ".csv")
		records, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
		if err != nil {
			panic(err) // the tests read every table
		}
		for _, record := range records[1:] {
			row := make([]float64, len(record))
			for i, cell := range record {
				row[i], _ = strconv.ParseFloat(cell, 64) // the last band has no upper end, and reads as 0
			}
			rows = append(rows, row)
		}
		return rows
	})
}

// at returns the last row that starts at or below a value, or else the first.
func (t table) at(value float64) []float64 {
	i := 1
	for i < len(t) && t[i][0] <= value {
		i++
	}
	return t[i-1]
}

// byQuarter lays out a table whose rows all start at multiples of a quarter, up to 2, so that it need not be searched.
type byQuarter [9][]float64

var surrendersByQuarter = sync.OnceValue(func() *byQuarter {
	rows := &byQuarter{}
	for quarter := range rows {
		rows[quarter] = surrenderRates().at(float64(quarter) / 4)
	}
	return rows
})

// at is [table.at] for a value that is not negative.
func (t *byQuarter) at(value float64) []float64 { return t[int(4*kernel.Lesser(value, 2))] }

// Expenses returns the prescribed expenses.
func Expenses(valuationYear int) simulate.Company {
	const inflation = 0.025
	return simulate.Company{
		PerContract: 100 * math.Pow(1+inflation, float64(valuationYear-2015)),
		Inflation:   inflation,
		OfAssets:    0.0007,
	}
}
