package sheet_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/reservelab/reservelab/engine/internal/enginetest/check"
	"github.com/reservelab/reservelab/engine/internal/format/sheet"
)

func TestAFileWithNoQuotesIsReadAsOneWithThem(t *testing.T) {
	check.Property(t, func(t *rapid.T) {
		separator := rapid.SampledFrom([]string{",", ";", "\t", "|"}).Draw(t, "separator")
		pieces := []string{separator, strings.Repeat(separator+"7", 1500), "\n", "\r\n", "\r", " ", "é", "1.5", ","}
		body := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 40).Draw(t, "pieces"), "")
		plain, err := sheet.Read([]byte("sep=" + separator + "\nAge\n" + body))
		check.NoError(t, err)
		quoted, err := sheet.Read([]byte("sep=" + separator + "\n\"Age\"\n" + body))
		check.NoError(t, err)
		check.Equal(t, "rows", plain.Rows, quoted.Rows)
	})
}
