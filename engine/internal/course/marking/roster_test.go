package marking

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
)

const (
	canvasRoster = "\ufeffStudent,ID,SIS User ID,SIS Login ID,Section,Week 3 (71),Current Score\r\n" +
		",,,,,Manual Posting,\r\n" +
		"    Points Possible,,,,,10.00,(read only)\r\n" +
		"\"One, Ä\",501,0071,a1@example.edu,\"Life\nII\",,88.5\r\n" +
		"\"Two, B\",502,0072,b2@example.edu,Life,4.00, 12 \r\n" +
		"\"Three, C\",503,501,c3@example.edu,Life,9.00,\r\n" +
		"\"Four, D\",504,0074,d4@example.edu,Life,EX,\r\n" +
		"\"Student, Test\",599,,5f1e,Life,,\r\n"
	moodleRoster = `"First name";"Last name";"ID number";"Email address";"Assignment: Week 3 (Real)";"Assignment: Week 3 (Percentage)"
A;One;71;a1@example.edu;-;-
B;Two;;b2@example.edu;1,50;"37,50 %"`
)

func outOfFour(submissions ...Submission) Scores {
	return Scores{Title: "week 3", OutOf: 4, Submissions: submissions}
}

func handedIn(student string, score float64, day int) Submission {
	s := Submission{Student: student, File: student + ".json", Score: score}
	if day > 0 {
		s.Saved = time.Date(2026, 3, day, 0, 0, 0, 0, time.UTC)
	}
	return s
}

func wantFilled(t *testing.T, s Scores, roster string, options RosterOptions, want string, said ...string) {
	t.Helper()
	filled, err := s.FillRoster([]byte(roster), options)
	check.NoError(t, err)
	if string(filled.File) != want {
		t.Errorf("got\n%q, want\n%q", filled.File, want)
	}
	account := filled.Headline
	for _, note := range filled.Notes {
		account += "\n" + note.Text
	}
	for _, words := range said {
		if !strings.Contains(account, words) {
			t.Errorf("the account lacks %q:\n%s", words, account)
		}
	}
}

func TestACanvasGradebookChangesOnlyInItsMarks(t *testing.T) {
	scores := outOfFour(handedIn("A1", 3, 2), handedIn("71", 4, 1), handedIn("0072", 1, 0), handedIn("501", 4, 1),
		handedIn("d4", 4, 1), handedIn("z9", 4, 1))
	want := strings.NewReplacer(",,88.5", ",7.50,88.5", "4.00", "2.50").Replace(canvasRoster)
	wantFilled(t, scores, canvasRoster, RosterOptions{}, want,
		`"Week 3 (71)" for 2 of 4 students`, "scaled to 10 points", "The latest counts: A1.json",
		"have no answer file, so their grades were left as they were: Three, C.",
		"are excused, so their grades were left as they were: Four, D.", "Two, B (was 4.00)",
		"left out: z9 (z9.json).", "It fits One, Ä (ID, line 4) and Three, C (SIS User ID, line 7)",
	)
}

func TestOneColumnOfIdsSettlesAnAmbiguousOne(t *testing.T) {
	want := strings.Replace(canvasRoster, "9.00", "5.00", 1)
	wantFilled(t, outOfFour(handedIn("501", 2, 1)), canvasRoster, RosterOptions{Match: "sis user id"}, want)
}

func TestANewCanvasColumnGoesBeforeTheTotalsAndStaysText(t *testing.T) {
	roster := "Student,ID,Section,Final Score\nPoints Possible,,,(read only)\nA,1,x,5\nB,2\n"
	want := "Student,ID,Section,\"'=a, \"\"b\"\"\",Final Score\nPoints Possible,,,4.00,(read only)\nA,1,x,2.67,5\nB,2,,\n"
	wantFilled(t, outOfFour(handedIn("1", 8.0/3, 1)), roster, RosterOptions{Column: `=a, "b"`}, want, "one was added")
}

func TestAMoodleGradebookKeepsItsSemicolonsAndTakesADecimalPoint(t *testing.T) {
	scores := outOfFour(handedIn("a1", 1, 0), handedIn("71", 3, 0), handedIn("A1@example.edu", 2, 0))
	want := strings.Replace(moodleRoster, ";-;", ";75.00;", 1)
	wantFilled(t, scores, moodleRoster, RosterOptions{Points: 100}, want,
		"The files have no time. The best counts: 71.json", "maximum grade is 100", "as they were: B Two.")
}

func TestEachKindOfGradebookTakesItsMarks(t *testing.T) {
	for name, test := range map[string]struct{ roster, title, was, is, says string }{
		"moodle-worksheet.csv":         {title: "Week 4", was: "Submitted,,", is: "Submitted,75.00,", says: "scaled to 100"},
		"moodle-german.csv":            {title: "Every kind", was: ",-,-", is: ",3.00,-", says: "Aufgabe: Every kind (Punkte)"},
		"moodle-comma-in-feedback.csv": {title: "Week 4", was: ",-,7.50", is: ",3.00,7.50"},
		"canvas-not-assigned.csv": {
			title: "Week 4", says: "(N/A), so their grades were left as they were: One, Student.",
		},
		"a worksheet in German": {
			roster: "ID,Name,E-Mail-Adresse,Bewertung,Bestwertung,Änderbar\nTeilnehmer/in7,A,s001@example.edu,,\"20,00\",Ja\n",
			was:    ",,", is: ",15.00,",
		},
		"an export in French, with percentages": {
			roster: "Prénom,Nom,Numéro d’identification,Devoir\u00a0: A (Pourcentage),Devoir\u00a0: A (Brut)\nA,B,s001,,-\n",
			title:  "A", was: ",-", is: ",3.00",
		},
		"an export in Polish, with feedback": {
			roster: "Imię,Nazwisko,E-mail,Zadanie: A (Opinia),Zadanie: A (Rzeczywista)\nA,B,s001@example.edu,,-\n",
			title:  "A", was: ",-", is: ",3.00",
		},
		"Canvas with decimal commas": {
			roster: "Student;ID;Section;A (1)\nPoints Possible;;;10,00\nB;s001;x;-\n",
			title:  "A", was: ";-", is: `;"7,50"`,
		},
		"Canvas with a comma in a section's name": {
			roster: "Student,ID,Section,A (1)\nPoints Possible,,,10\nB,s001,\"1,2\",-\n",
			title:  "A", was: ",-", is: ",7.50",
		},
	} {
		t.Run(name, func(t *testing.T) {
			if test.roster == "" {
				file, err := os.ReadFile("testdata/rosters/" + name)
				check.NoError(t, err)
				test.roster = string(file)
			}
			scores := Scores{Title: test.title, OutOf: 4, Submissions: []Submission{handedIn("s001", 3, 1)}}
			want := strings.Replace(test.roster, test.was, test.is, 1)
			wantFilled(t, scores, test.roster, RosterOptions{}, want, test.says)
		})
	}
}

func TestPointsPossibleAreFoundInAnyColumnAndSpacing(t *testing.T) {
	roster := "ID,Student,Section,Week 3 (1)\n,Points\u00a0Possible,,20\n1,A,x,"
	wantFilled(t, outOfFour(handedIn("1", 1, 1)), roster, RosterOptions{}, roster+"5.00", "for 1 of 1 student.")
}

func TestAnIdThatIsAnothersWithoutItsZerosIsAmbiguous(t *testing.T) {
	roster := "Student,ID,SIS User ID,Section,Week 3 (1)\nA,71,0500,x,\nB,72,0071,x,\n"
	wantFilled(t, outOfFour(handedIn("71", 4, 1)), roster, RosterOptions{}, roster, "It fits A (ID, line 2) and B")
}

func TestAGradebookInACodePageKeepsItsBytes(t *testing.T) {
	// In GBK, the second half of a character may be an at sign or a backslash. The last name is in Windows-1252.
	roster := "Name,Username,Week 3\r\n\xd5\xc5\x81\x40,a1,%s\r\n\"\x90\x5c, \x8d\xa0\",b2,\r\nM\xfcller,c3,\r\n"
	wantFilled(t, outOfFour(handedIn("a1", 3, 1)), fmt.Sprintf(roster, ""), RosterOptions{},
		fmt.Sprintf(roster, "3.00"), "not in UTF-8", "as they were: the student on line 3 (b2); the student on line 4 (c3).")
}

func TestAddingAColumnPointsOutThoseThatAwaitGrades(t *testing.T) {
	const canvas = "Student,ID,Section,HW 2 (1),HW 3 (2),Current Score\nA,1,x,9.00,,90\nB,2,x,,EX,\n"
	const moodle = "Name,Username,Quiz: HW 2 (Real),Quiz: HW 3 (Real)\nA,1,\"9,50\",-\n"
	for _, c := range []struct{ roster, column, want string }{
		{canvas, "", "HW 3 (2)."},
		{moodle, "", "Quiz: HW 3 (Real)."},
		{canvas, "HW 3", ""},
		{canvas, "Extra", ""},
	} {
		filled, err := outOfFour(handedIn("1", 4, 1)).FillRoster([]byte(c.roster), RosterOptions{Column: c.column})
		check.NoError(t, err)
		offered, told := "", 0
		for _, note := range filled.Notes {
			told += strings.Count(note.Text, "one was added")
			_, headings, _ := strings.Cut(note.Text, "no grades yet: ")
			offered += headings
		}
		if offered != c.want || told > 1 {
			t.Errorf("with the column %q, the notes are %v, want %q offered", c.column, filled.Notes, c.want)
		}
	}
}

func TestAMessageQuotesAHeadingAsItIs(t *testing.T) {
	want := "Name,ID,\"The \"\"cliff\"\"\"\nA,1,4.00\n"
	options := RosterOptions{Column: `The "cliff"`}
	wantFilled(t, outOfFour(handedIn("1", 4, 1)), "Name,ID\nA,1\n", options, want, `entered in "The "cliff"" for`)
}

func TestAFileWithATimeIsLaterThanOneWithout(t *testing.T) {
	files := []Submission{handedIn("a", 4, 0), handedIn("a", 1, 1), handedIn("a", 3, 0)}
	check.Same(t, "score", latest(files).Score, 1.0)
}

func TestABadGradebookIsRefusedWithItsReason(t *testing.T) {
	for reason, given := range map[string]struct {
		roster  string
		options RosterOptions
	}{
		"is empty":                {},
		"cannot be written in it": {roster: "Name,ID\n\xd5\xc5,1\n", options: RosterOptions{Column: "Übung"}},
		"has bars between":        {roster: "Name|ID\n\x81\x7c|1\n"},
		"is a workbook":           {roster: "PK\x03\x04"},
		"no column holds ids":     {roster: "a,b\n1,2\n"},
		"lists no students":       {roster: "Student,ID,Section\n"},
		"line 2: it has 3":        {roster: "Name,ID\nOne, A,1\n"},
		"quotation marks":         {roster: "Name,ID\n\"A,1\nB,2\n"},
		"Name one in full":        {roster: "Name,ID,Week 3 (1),Week 3 (2)\nA,1,,\n"},
		"who the students are":    {roster: canvasRoster, options: RosterOptions{Column: "Section"}},
		"for a total":             {roster: canvasRoster, options: RosterOptions{Column: "Current Score"}},
		`no column "Nick"`:        {roster: canvasRoster, options: RosterOptions{Match: "Nick"}},
		"Give a number above 0":   {roster: canvasRoster, options: RosterOptions{Points: math.NaN()}},
	} {
		_, err := outOfFour(handedIn("a1", 1, 1)).FillRoster([]byte(given.roster), given.options)
		if err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("want %q, got %v", reason, err)
		}
	}
}

func FuzzFillRoster(f *testing.F) {
	f.Add(canvasRoster)
	f.Add(moodleRoster)
	f.Fuzz(func(t *testing.T, roster string) {
		filled, err := outOfFour(handedIn("a1", 1, 1)).FillRoster([]byte(roster), RosterOptions{})
		if err == nil && !strings.Contains(strings.ToLower(string(filled.File)), "week") {
			t.Errorf("there is no column for the marks in %q", filled.File)
		}
	})
}
