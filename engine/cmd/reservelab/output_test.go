package main

import (
	"os"
	"strings"
	"testing"

	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

// inFolderWithFiles moves a test into a folder that holds a case and a block, and returns their contents by name.
func inFolderWithFiles(t *testing.T) map[string]string {
	t.Chdir(t.TempDir())
	textbook, _, _ := reservelab(t, "", "example", "carvm-textbook")
	files := map[string]string{"case.json": textbook, "block.csv": "id,premium\nA,10000\nB,20000\n"}
	for name, text := range files {
		check.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	}
	return files
}

func contentOf(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	check.NoError(t, err)
	return string(data)
}

func TestAResultDoesNotReplaceAFileThatWasRead(t *testing.T) {
	files := inFolderWithFiles(t)
	for _, args := range []string{
		"run case.json -o case.json",
		"run case.json -o ./case.json",
		"run case.json --contracts block.csv -o block.csv",
		"run case.json --contracts block.csv --save-case -o block.csv",
		"stress case.json -o case.json",
		"table block.csv -o block.csv",
		"mark block.csv case.json -o case.json",
	} {
		_, said, status := reservelab(t, "", strings.Fields(args)...)
		if status != exitBadInput || !strings.Contains(said, "would replace it") {
			t.Errorf("%s: exit %d, and said %q", args, status, said)
		}
		for name, text := range files {
			if contentOf(t, name) != text {
				t.Fatalf("%s changed %s", args, name)
			}
		}
	}
}

func TestACaseAndAGradebookMayBeUpdatedInPlace(t *testing.T) {
	answers := contentOf(t, "../../internal/course/marking/testdata/answers-v2.json")
	inFolderWithFiles(t)
	reservelab(t, "", "run", "case.json", "--contracts", "block.csv", "--save-case", "-o", "case.json")
	if saved := contentOf(t, "case.json"); !strings.Contains(saved, `"name": "block.csv"`) {
		t.Errorf("the case is now %s", saved)
	}
	check.NoError(t, os.WriteFile("grades.csv", []byte("First name,ID number\nStudent,s001\n"), 0o600))
	_, said, _ := reservelab(t, answers, "mark", "-", "--roster", "grades.csv", "-o", "grades.csv")
	if filled := contentOf(t, "grades.csv"); !strings.Contains(filled, "Week 4") {
		t.Errorf("said %q, and the gradebook is now %q", said, filled)
	}
}

func TestPlainTextUnderAnotherFormatsExtensionGetsAWarning(t *testing.T) {
	inFolderWithFiles(t)
	for args, advice := range map[string]string{
		"run case.json -o a.xlsx":              "xlsx.",
		"run case.json -o b.CSV":               "csv.",
		"run case.json case.json -o c.jsonl":   "json.",
		"stress case.json -o d.json":           "json.",
		"run case.json --format csv -o e.json": "",
		"run case.json --save-case -o f.json":  "",
		"run case.json -o g.txt":               "",
	} {
		_, said, status := reservelab(t, "", strings.Fields(args)...)
		if _, got, _ := strings.Cut(strings.TrimSpace(said), "add --format "); got != advice || status != 0 {
			t.Errorf("%s: exit %d, and said %q", args, status, said)
		}
	}
	text, _, _ := reservelab(t, "", "run", "case.json")
	check.Equal(t, "the file", contentOf(t, "b.CSV"), text)
}
