package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

func reservelab(t *testing.T, stdin string, args ...string) (stdout, stderr string, status int) {
	t.Helper()
	var out, errs strings.Builder
	status = execute(t.Context(), args, &terminal{strings.NewReader(stdin), &out, &errs})
	return out.String(), errs.String(), status
}

func TestCommands(t *testing.T) {
	textbook, _, _ := reservelab(t, "", "example", "carvm-textbook")
	scenarios, _, _ := reservelab(t, "", "example", "guarantee-cost")
	for _, test := range []struct {
		name, stdin, args string
		status            int
		want              string
	}{
		{"help", "", "", 0, "Usage: reservelab"},
		{"help as a command", "", "help run", 0, "Usage: reservelab run"},
		{"misspelt command", "", "exmple", 2, `exmple. Did you mean "example"? See reservelab --help.`},
		{"misspelt flag", "", "run - --fromat csv", 2, `Did you mean "--format"? See reservelab run --help.`},
		{"no case", "", "run", 2, `also needs "<case> ...". See`},
		{"text for a number", "", "run - --scenario A1", 2, `expected a whole number but got "A1"`},
		{"an example's name for a file", "", "run ag34-roll-up", 2, "reservelab example ag34-roll-up > case.json"},
		{"a table for a case", "id,premium\nA,1\n", "run -", 2, `this text starts with "id,premium"`},
		{"a report for a case", `{"method": "carvm", "headline": "", "figures": {}}`, "run -", 2, "this is a report"},
		{"a count for scenarios", scenarios, "run - --scenarios 100", 2, "--set scenarios.count=100"},
		{"the end of a path", textbook, "run - --set interest=4%", 2, `The nearest is "basis.interest"`},
		{"an unlike key", textbook, `run - --set contract.funds={"stocks":1}`, 2, "The keys here are equity, bond"},
		{"true for an option", textbook, "run - --set contract.death_benefit.ratchet=true", 2, "as in {}"},
		{"CSV for a stored block", textbook, "run - --set contracts.rows=id,premium", 2, "--contracts on the command"},
		{"list", "", "example", 0, "ag34-roll-up"},
		{"text", textbook, "run -", 0, "$10,632.03"},
		{"json", textbook, "run - --format json", 0, `"reserve":10632.0`},
		{"csv", textbook, "run - --format csv", 0, "\nreserve,10632.0"},
		{"working", textbook, "run - --explain projection.surrender_value.2", 0, "= max(0, 11,000.00 − 770.00)"},
		{"unknown working", textbook, "run - --explain reserv", 2, `The nearest is "reserve"`},
		{"workbook", textbook, "run - --format xlsx", 0, "xl/workbook.xml"},
		{"unknown example", "", "example carvm-textbok", 2, `The nearest is "carvm-textbook"`},
		{"unknown format", textbook, "run - --format pdf", 2, "--format"},
		{"missing file", "", "run absent.json", 2, "absent.json cannot be read"},
		{"table", "age,q per 1000\n60,12.5\n", "table - --format json", 0, `[1,60,null,null,0.0125]`},
		{"table in doubt", "age,q\n60,12.5\n", "table -", 2, "--choose per=ANSWER"},
		{"table answered", "age,q\n60,12.5\n", "table - --choose per=percent", 0, "0.125000"},
		{"a workbook's row", textbook, "run - --contracts ../../userfile/testdata/wrapped-headings.xlsx", 2, "row 3: premium"},
		{"file of no use", textbook, "run - --bonds any.csv", 2, "no use for this file"},
		{"cut-off file", textbook[:60], "run -", 2, "line 4"},
	} {
		t.Run(test.name, func(t *testing.T) {
			said, silent, status := reservelab(t, test.stdin, strings.Fields(test.args)...)
			if test.status != 0 {
				said, silent = silent, said
			}
			if status != test.status || !strings.Contains(said, test.want) || silent != "" {
				t.Errorf("exit %d, said %q, and on the other stream %q", status, said, silent)
			}
		})
	}
}

func TestBadInputLeavesTheOutputFileAlone(t *testing.T) {
	output := filepath.Join(t.TempDir(), "report.txt")
	textbook, _, _ := reservelab(t, "", "example", "carvm-textbook")
	reservelab(t, textbook, "run", "-", "-o", output)
	_, _, status := reservelab(t, strings.Replace(textbook, "0.08", "8", 1), "run", "-", "-o", output)
	if status != exitBadInput {
		t.Errorf("exit %d", status)
	}
	kept, err := os.ReadFile(output)
	check.NoError(t, err)
	if !strings.Contains(string(kept), "$10,632.03") {
		t.Errorf("the file now holds %q", kept)
	}
}

func TestACSVFileIsMarkedForExcelButAPipeIsNot(t *testing.T) {
	output := filepath.Join(t.TempDir(), "report.csv")
	textbook, _, _ := reservelab(t, "", "example", "carvm-textbook")
	titled := strings.Replace(textbook, `"title": "`, `"title": "Søn `, 1)
	piped, _, _ := reservelab(t, titled, "run", "-", "--format", "csv")
	reservelab(t, titled, "run", "-", "--format", "csv", "-o", output)
	file, err := os.ReadFile(output)
	check.NoError(t, err)
	if !strings.HasPrefix(piped, "name,") || string(file) != "\ufeff"+piped {
		t.Errorf("the pipe starts %.9q, and the file %.9q", piped, file)
	}
}

func TestABlocksColumnsAreListedOnceAndAMarkForNoDataIsQuoted(t *testing.T) {
	inFolderWithFiles(t)
	out, said, _ := reservelab(t, "", "run", "case.json", "--contracts", "block.csv")
	if strings.Count(out, "contract.premium") != 1 || strings.Contains(out+said, "the form") ||
		!strings.Contains(said, "block.csv: The mean of the column “premium” is $15,000.00.") {
		t.Errorf("said %q, and wrote %s", said, out)
	}
	_, said, _ = reservelab(t, "id,premium\nA,100\nB,n/a\n", "run", "case.json", "--contracts", "-")
	if !strings.Contains(said, `On line 3, premium is "n/a", which counts as blank.`) {
		t.Errorf("said %q", said)
	}
}
