package length

import (
	"cmp"
	"math"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// biologyTable declares the optional table that sets these options for each sex.
func biologyTable(options ...assessment.Option) assessment.TableSpec {
	spec := assessment.TableSpec{Name: "biology", Optional: true, Columns: []assessment.Column{{Name: "sex", Type: assessment.Text, Presence: assessment.Gaps}}}
	for _, o := range options {
		spec.Columns = append(spec.Columns, assessment.Column{Name: o.Name, Type: o.Type, Presence: assessment.Optional, Bounds: o.Bounds})
	}
	return spec
}

// biology is the parameters of one sex: its row of the table biology, over the options.
type biology struct {
	sex     string
	options *assessment.Options
	// data is nil if the sex has no row.
	data *assessment.Data
	row  int
}

func biologyOf(in *assessment.Input, sex string) (biology, error) {
	b, data := biology{sex: sex, options: in.Options}, in.Table("biology")
	if data == nil {
		return b, nil
	}
	seen := map[string]bool{}
	for row, name := range data.Texts("sex") {
		if name = cmp.Or(name, sizes.Unknown); seen[name] {
			return b, data.BadValue(row, "sex", phrase.Say("length.repeated", "value", name))
		}
		if seen[name] = true; name == sex {
			b.data, b.row = data, row
		}
	}
	return b, nil
}

// noteBiology says that the options shown with a result are not the whole story.
func noteBiology(in *assessment.Input, out *assessment.Result) {
	if in.Table("biology") != nil {
		out.Notes = append(out.Notes, phrase.Say("length.note.biology"))
	}
}

// number returns a parameter, or NaN.
func (b biology) number(name string) float64 {
	if b.data != nil {
		return b.data.NumbersOr(name, b.options.Number(name))[b.row]
	}
	return b.options.Number(name)
}

func (b biology) has(name string) bool { return !math.IsNaN(b.number(name)) }

func (b biology) need(names ...string) error {
	for _, name := range names {
		if !b.has(name) {
			return phrase.Refuse(assessment.BadOption, "length.missing_for_sex", "option", name, "sex", sexName(b.sex))
		}
	}
	return nil
}

func (b biology) growth() sizes.Growth {
	return sizes.Growth{Linf: b.number("linf"), K: b.number("k"), T0: b.number("t0")}
}

func (b biology) weight() sizes.Weight { return sizes.Weight{A: b.number("lw_a"), B: b.number("lw_b")} }

// sexName puts the usual sexes into the reader's language, and leaves the user's own words alone.
func sexName(sex string) phrase.Phrase {
	switch sex {
	case "male":
		return phrase.Say("length.sex.male")
	case "female":
		return phrase.Say("length.sex.female")
	case sizes.Unknown:
		return phrase.Say("length.sex.unknown")
	}
	return phrase.Say("length.sex.other", "sex", sex)
}
