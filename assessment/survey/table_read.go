package survey

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// unknown labels a row whose gear, sex or group was not recorded.
const unknown = "unknown"

var (
	shares     = assessment.AtLeast(0).AtMost(1)
	years      = assessment.AtLeast(0).AtMost(9999)
	yearColumn = assessment.Column{Name: "year", Type: assessment.Integer, Bounds: years}
)

// amount declares a column of numbers that cannot be negative.
func amount(name string, presence assessment.Presence) assessment.Column {
	return assessment.Column{Name: name, Type: assessment.Number, Presence: presence, Bounds: assessment.AtLeast(0)}
}

func text(name string, presence assessment.Presence) assessment.Column {
	return assessment.Column{Name: name, Type: assessment.Text, Presence: presence}
}

// textsOr returns a column with fallback in each empty cell.
func textsOr(d *assessment.Data, column, fallback string) []string {
	texts := d.Texts(column)
	for i := range texts {
		texts[i] = cmp.Or(texts[i], fallback)
	}
	return texts
}

// indexRows finds the row of each label, and refuses a label that comes twice.
func indexRows(d *assessment.Data, column string, labels []string) (map[string]int, error) {
	rows := make(map[string]int, len(labels))
	for i, label := range labels {
		if _, seen := rows[label]; seen {
			return nil, d.BadValue(i, column, phrase.Say("survey.repeated", "label", label))
		}
		rows[label] = i
	}
	return rows, nil
}

func emptyCell(d *assessment.Data, row int, column string) error {
	return d.BadValue(row, column, phrase.Say("assess.empty_cell"))
}

func noRows(table string) error {
	return phrase.Refuse(assessment.TooFewObservations, "survey.no_rows", "table", table)
}

// groupBy sorts items into groups, and lists the groups' labels in order.
func groupBy[T any](items []T, label func(T) string) (labels []string, groups map[string][]T) {
	groups = map[string][]T{}
	for _, item := range items {
		key := label(item)
		groups[key] = append(groups[key], item)
	}
	return assessment.SortedLabels(slices.Collect(maps.Keys(groups))), groups
}

// indexYears refuses a year that comes twice.
func indexYears(d *assessment.Data) (map[string]int, error) {
	var labels []string
	for _, year := range d.Ints("year") {
		labels = append(labels, strconv.Itoa(year))
	}
	return indexRows(d, "year", labels)
}

// yearAndMonth reads a date that has been checked to be YYYY-MM-DD.
func yearAndMonth(date string) (year, month int) {
	year, _ = strconv.Atoi(date[:4])
	month, _ = strconv.Atoi(date[5:7])
	return year, month
}
