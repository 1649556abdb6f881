// Package plain puts numbers and names into the form in which they are kept and compared.
package plain

import (
	"strconv"
	"strings"
	"unicode"
)

// Significant rounds a number to that many decimal digits.
func Significant(v float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64) // it reads what it wrote
	return rounded
}

// Number drops the noise that a conversion or a sum leaves in the last digits, so that 7.6 cm is 76 mm and not just under it.
func Number(v float64) float64 { return Significant(v, 10) }

// Line makes a text one line of valid UTF-8, with one space for each run of spaces and control characters within it.
func Line(text string) string {
	words := strings.FieldsFunc(strings.ToValidUTF8(text, ""), func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	return strings.Join(words, " ")
}
