// Package display writes numbers and lists the way a US reader expects them.
package display

import (
	"math"
	"strconv"
	"strings"
)

// Grouped writes x to the given decimal places, with thousands separators.
// What rounds to zero has no minus sign.
func Grouped(x float64, places int) string {
	var scratch [32]byte
	return separate(strconv.AppendFloat(scratch[:0], x, 'f', places, 64))
}

// Exact writes x with separators and as many decimals as it takes to read it back.
func Exact(x float64) string {
	return separate(strconv.AppendFloat(nil, x, 'f', -1, 64))
}

func separate(digits []byte) string {
	var out strings.Builder
	out.Grow(len(digits) + len(digits)/3)
	if digits[0] == '-' {
		digits = digits[1:]
		if strings.Trim(string(digits), "0.") != "" {
			out.WriteByte('-')
		}
	}
	whole := strings.IndexByte(string(digits), '.')
	if whole < 0 {
		whole = len(digits)
	}
	for i, digit := range digits {
		if i > 0 && i < whole && (whole-i)%3 == 0 {
			out.WriteByte(',')
		}
		out.WriteByte(digit)
	}
	return out.String()
}

// Money writes an amount in dollars to the given decimal places, as in -$1,250.00.
func Money(x float64, places int) string {
	text := Grouped(x, places)
	if magnitude, negative := strings.CutPrefix(text, "-"); negative {
		return "-$" + magnitude
	}
	return "$" + text
}

// Dollars writes an amount to the nearest dollar.
func Dollars(x float64) string { return Money(x, 0) }

// Short writes x to at most the given decimal places, without trailing zeros.
func Short(x float64, places int) string {
	text := Grouped(x, places)
	if places > 0 {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

// Percent writes a rate as a percentage to at most four places, as in 5.75%.
func Percent(rate float64) string { return Short(100*rate, 4) + "%" }

// Shift moves the decimal point of x to the right. Multiplying would turn 0.07 into 7.000000000000001.
func Shift(x float64, places int) float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return x
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	shifted, _ := strconv.ParseFloat(mantissa+"e"+strconv.Itoa(power+places), 64)
	return shifted
}

// List joins items as in "a, b and c", with the given last word.
func List(items []string, conjunction string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	last := len(items) - 1
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// Count writes a number of things, as in "1 year" or "2 years".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Grouped(float64(n), 0) + " " + noun
}

// Round returns x to the given decimal places, as the number that those digits would be read as.
func Round(x float64, places int) float64 { return Shift(math.Round(Shift(x, places)), -places) + 0 }

// Capitalized returns text that starts with an ASCII letter or a digit, fit to start a sentence.
func Capitalized(text string) string {
	if text == "" {
		return ""
	}
	return strings.ToUpper(text[:1]) + text[1:]
}
