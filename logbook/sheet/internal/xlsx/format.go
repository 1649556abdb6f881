package xlsx

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/catchbook/catchbook/logbook/internal/plain"
)

// format is as much of a number format as changes what the number means.
type format struct {
	date, clock bool
	noDay       bool // of a format such as mmm-yy
	digits      int  // of a format such as 00000, which shows an identifier's leading zeros
}

func (b *Book) readStyles(name string) error {
	type numbered struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Custom []numbered `xml:"numFmts>numFmt"`
		Cells  []numbered `xml:"cellXfs>xf"`
	}
	err := b.decode(name, &styles)
	custom := map[int]format{}
	for _, c := range styles.Custom {
		custom[c.ID] = customFormat(c.Code)
	}
	b.formats = nil
	for _, style := range styles.Cells {
		f, ok := custom[style.ID]
		if !ok {
			f = builtInFormat(style.ID)
		}
		b.formats = append(b.formats, f)
	}
	return err
}

// builtInFormat follows ECMA-376 part 1, section 18.8.30.
func builtInFormat(id int) format {
	switch {
	case id >= 18 && id <= 21, id == 32, id == 33, id >= 45 && id <= 47:
		return format{clock: true}
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return format{date: true, noDay: id == 17}
	}
	return format{}
}

var (
	elapsed  = regexp.MustCompile(`\[(h+|m+|s+)\]`)
	literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|general|am/pm`)
)

func customFormat(code string) format {
	code = strings.ToLower(code)
	bare := literals.ReplaceAllString(code, "")
	switch {
	case len(code) > 1 && len(code) < 30 && strings.Trim(code, "0") == "":
		return format{digits: len(code)}
	case elapsed.MatchString(code):
		return format{clock: true}
	case strings.ContainsAny(bare, "0#?") && !strings.Contains(bare, "s.0"): // such as 0.0 days
		return format{}
	case strings.ContainsAny(bare, "yd"):
		return format{date: true, noDay: !strings.Contains(bare, "d")}
	case strings.ContainsAny(bare, "hs"):
		return format{clock: true}
	}
	return format{date: strings.Contains(bare, "m")}
}

const secondsADay = 24 * 60 * 60

// Moment returns the time that a serial number stands for, and whether the calendar has it.
func Moment(serial float64, from1904 bool) (time.Time, bool) {
	const lastSerial, falseLeapDay = 2958465, 60 // the 1900 system counts a 29 February 1900
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	} else if serial < falseLeapDay {
		epoch = epoch.AddDate(0, 0, 1)
	}
	if !(serial >= 1 && serial <= lastSerial) {
		return time.Time{}, false
	}
	return time.Unix(epoch.Unix()+int64(math.Round(serial*secondsADay)), 0).UTC(), true
}

// show writes a number as 1234.5, 2011-06-15, 2011-06-15 07:30:00 or 26:30:00.
func (b *Book) show(text string, f format) string {
	const longestSpan, keptDigits = 1000, 15 // days; and the digits that a spreadsheet works to
	v, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return text
	}
	if v >= 0 && (f.clock && v < longestSpan || f.date && v < 1) {
		seconds := int(math.Round(v * secondsADay))
		return strings.TrimSuffix(fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60), ":00")
	}
	if moment, ok := Moment(v, b.From1904); ok && (f.date || f.clock) {
		if f.noDay && moment.Day() == 1 { // the spreadsheet made the day up
			return moment.Format("2006-01")
		}
		return strings.TrimSuffix(moment.Format(time.DateTime), " 00:00:00")
	}
	if len(text) > keptDigits && v != math.Trunc(v) { // 0.30000000000000004 is shown, and meant, as 0.3
		v = plain.Significant(v, keptDigits)
	}
	if text = strconv.FormatFloat(v, 'f', -1, 64); v >= 0 && v == math.Trunc(v) && len(text) < f.digits {
		return strings.Repeat("0", f.digits-len(text)) + text
	}
	return text
}
