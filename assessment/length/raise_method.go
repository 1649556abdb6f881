package length

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
	"github.com/catchbook/catchbook/assessment/phrase"
)

var weightOptions = []assessment.Option{sizes.Positive("lw_a"), sizes.Positive("lw_b")}

// Raise is the method raise: length samples scaled up to the landings, stratum by stratum.
var Raise = &assessment.Method{
	Name:     "raise",
	Family:   sizes.Family,
	Question: assessment.QuestionRemovals,
	Tables: []assessment.TableSpec{
		sizes.Table("lengths"),
		{Name: "landings", Columns: []assessment.Column{
			{Name: "weight", Type: assessment.Number, Presence: assessment.Optional, Bounds: quantity},
			{Name: "number", Type: assessment.Number, Presence: assessment.Optional, Bounds: quantity},
			sizes.Year,
		}},
		{Name: "sex_ratio", Optional: true, Columns: []assessment.Column{
			{Name: "length", Type: assessment.Number, Bounds: assessment.Above(0)},
			{Name: "male", Type: assessment.Number, Bounds: share},
		}},
		biologyTable(weightOptions...),
	},
	Options: append([]assessment.Option{
		{Name: "strata", Type: assessment.Text, List: true},
		{Name: "borrow", Type: assessment.Text, List: true, Default: "season,year"},
		sizes.Number("min_sample", "1", quantity), sizes.Width,
	}, weightOptions...),
	Fit: runRaise,
}

// mostStratumColumns bounds the rounds of borrowing.
const mostStratumColumns = 12

func runRaise(ctx context.Context, in *assessment.Input, out *assessment.Result) error {
	landings, amount := in.Table("landings"), "weight"
	if !landings.HasValues("weight") && landings.Has("number") {
		amount = "number"
	}
	if !landings.Has(amount) {
		return landings.MissingColumn(amount)
	}
	r := &raising{minSample: in.Options.Number("min_sample"), byWeight: amount == "weight"}
	var err error
	if r.columns, err = stratumColumns(in); err != nil {
		return err
	}
	for _, name := range in.Options.Texts("borrow") {
		if at := slices.Index(r.columns, name); at >= 0 && !slices.Contains(r.borrow, at) {
			r.borrow = append(r.borrow, at)
		}
	}
	if err := r.readSamples(in); err != nil {
		return err
	}
	labels, err := stratumLabels(landings, r.columns)
	if err != nil {
		return err
	}
	r.addLandings(labels, landings.NumbersOr(amount, 0))
	if err := r.match(ctx); err != nil {
		return err
	}
	var landed, raised float64
	var rows int
	for _, s := range r.strata {
		landed += s.landings
		if s.sample != nil {
			raised, rows = raised+s.number(), rows+len(s.sample.counts)
			if !fit.Finite(s.sample.weight) || s.number() == 0 {
				return series.OutOfRange()
			}
		}
	}
	switch {
	case rows == 0:
		return phrase.Refuse("no_samples", "raise.no_samples", "least", max(1, r.minSample))
	case rows > mostRows:
		return tooManyRows()
	case !fit.Finite(landed, raised):
		return series.OutOfRange()
	}
	r.report(landed, raised, out)
	noteBiology(in, out)
	return nil
}

func stratumColumns(in *assessment.Input) ([]string, error) {
	lengths, landings := in.Table("lengths"), in.Table("landings")
	columns := in.Options.Texts("strata")
	if columns == nil {
		var used []assessment.Cell
		for _, name := range []string{"year", "season", "area", "gear"} {
			if lengths.Has(name) && landings.Has(name) {
				columns, used = append(columns, name), append(used, assessment.Str(name))
			}
		}
		in.Options.Set("strata", used...)
	}
	if slices.Equal(columns, []string{"none"}) {
		return nil, nil
	}
	for i, name := range columns {
		switch {
		case i == mostStratumColumns:
			return nil, phrase.Refuse(assessment.BadOption, "assess.long_list", "option", "strata", "most", mostStratumColumns)
		case name == "length" || name == "weight" || slices.Contains(strataColumns, name) || slices.Contains(columns[:i], name):
			return nil, phrase.Refuse(assessment.BadOption, "raise.bad_stratum", "column", name)
		case !lengths.Has(name):
			return nil, lengths.MissingColumn(name)
		case !landings.Has(name):
			return nil, landings.MissingColumn(name)
		}
	}
	return columns, nil
}

// stratumLabels returns each row's values in the stratum columns.
func stratumLabels(data *assessment.Data, columns []string) (labels [][]string, err error) {
	labels = make([][]string, data.Len())
	for _, name := range columns {
		texts := data.Texts(name)
		if name == "year" {
			if texts, err = sizes.YearLabels(data); err != nil {
				return nil, err
			}
		}
		for i, text := range texts {
			if name == "sex" {
				text = cmp.Or(text, sizes.Unknown)
			}
			labels[i] = append(labels[i], text)
		}
	}
	return labels, nil
}

func (r *raising) readSamples(in *assessment.Input) error {
	rows, err := sizes.Read(in, "lengths")
	if err != nil {
		return err
	}
	if r.grid, err = sizes.NewGrid(in.Options.Number("width"), rows); err != nil {
		return err
	}
	if ratios := in.Table("sex_ratio"); ratios != nil {
		if rows, err = splitUnsexed(rows, ratios); err != nil {
			return err
		}
	}
	labels, err := stratumLabels(in.Table("lengths"), r.columns)
	if err != nil {
		return err
	}
	sexAt := slices.Index(r.columns, "sex")
	for _, rows := range sizes.BySex(slices.DeleteFunc(rows, func(r sizes.Row) bool { return r.Number == 0 })) {
		weight := sizes.Weight{A: 1} // landings in numbers count each animal as 1
		if r.byWeight {
			b, err := biologyOf(in, rows[0].Sex)
			if err := cmp.Or(err, b.need("lw_a", "lw_b")); err != nil {
				return err
			}
			weight = b.weight()
		}
		for _, row := range rows {
			m := measured{labels: labels[row.Index], kind: sexClass{row.Sex, r.grid.Class(row.Length)}, number: row.Number, weight: row.Number * weight.At(row.Length)}
			if sexAt >= 0 {
				m.labels = slices.Clone(m.labels)
				m.labels[sexAt] = row.Sex
			}
			r.measured = append(r.measured, m)
		}
	}
	return nil
}

// splitUnsexed shares each unsexed row between the sexes, by the share at the nearest listed length.
func splitUnsexed(rows []sizes.Row, ratios *assessment.Data) ([]sizes.Row, error) {
	lengths, maleAt := ratios.Numbers("length"), map[float64]float64{}
	for i, male := range ratios.Numbers("male") {
		if _, seen := maleAt[lengths[i]]; seen {
			return nil, ratios.BadValue(i, "length", phrase.Say("length.repeated", "value", phrase.Exact(lengths[i])))
		}
		maleAt[lengths[i]] = male
	}
	if len(lengths) == 0 {
		return nil, phrase.Refuse(assessment.TooFewObservations, "raise.no_ratios")
	}
	slices.Sort(lengths)
	var split []sizes.Row
	for _, row := range rows {
		if row.Sex != sizes.Unknown {
			split = append(split, row)
			continue
		}
		at, _ := slices.BinarySearch(lengths, row.Length)
		if at == len(lengths) || at > 0 && !sizes.Under(math.Abs(lengths[at]-row.Length), row.Length-lengths[at-1]) {
			at--
		}
		males, females := row, row
		males.Sex, males.Number = "male", row.Number*maleAt[lengths[at]]
		females.Sex, females.Number = "female", row.Number-males.Number
		split = append(split, males, females)
	}
	return split, nil
}
