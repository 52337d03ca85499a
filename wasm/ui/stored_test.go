package ui_test

import (
	"testing"

	"github.com/reservelab/reservelab/wasm/ui/internal/pagetest"
	"github.com/reservelab/reservelab/wasm/ui/internal/record"
)

// typedByStudent is the first answer in the samples of a student's work.
const typedByStudent = `value="80 476.19"`

func TestAHandedOutPagesLinkOpensWithItsWordingAndHint(t *testing.T) {
	p := pagetest.Open(t)
	p.OpenLink(fixture(t, "handed-out-link-v2.txt"))
	p.Act("student", "", "s001")
	p.Click("reveal", "1")
	p.Want("1. A roll-up (worth 2.5)", "the recovery &lt;separately&gt;.", "4.85%", "reduced account value first.")
	p.WantNo(`data-arg="instructor"`)
}

func TestAStudentsVersion3RecordReopensAsTheirCopy(t *testing.T) {
	shared := pagetest.NewHost()
	shared.Stored["reservelab.a"] = fixture(t, "student-work-v3.json")
	p := pagetest.OpenTab(t, shared, "reservelab.a")
	p.Want(typedByStudent)
	p.WantNo(`data-arg="instructor"`)
}

func TestALinkToACaseOfALaterMethodOpens(t *testing.T) {
	p := pagetest.Open(t)
	p.OpenLink(fixture(t, "payout-link-v1.txt"))
	p.WantInCase("payout.joint_start_age", 67.0)
}

func TestABackupOfEveryKindOfRecordIsRestored(t *testing.T) {
	p := pagetest.Open(t)
	p.Drop("backup.json", fixture(t, "backup-every-record-v1.json"))
	p.Want("lacked: 4")
	p.WantNo("cannot be read")
	columns, _ := record.Parse(p.Host.Stored["reservelab.columns"])
	if means := columns.Cases["ag34"].Get("contracts.columns[0].means"); means != "contract.premium" {
		t.Errorf("the remembered column means %v", means)
	}

	p.Click("open-record", "reservelab.block")
	p.WantInCase("contracts.rows", "line\tid\tcontract.premium\n2\tA\t100000\n3\tB\t50000\n")

	p.OpenLink(fixture(t, "handed-out-link-v2.txt"))
	p.Act("student", "", "s001")
	p.Want(typedByStudent)
}
