package length

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// Relation is the method relation: how one measurement converts to another, or the size at maturity.
var Relation = &assessment.Method{
	Name:     "relation",
	Family:   sizes.Family,
	Question: assessment.QuestionBiology,
	// The options say which columns are read as numbers, so none is checked until then.
	Tables: []assessment.TableSpec{{Name: "animals", Columns: []assessment.Column{
		{Name: "length", Type: assessment.Text, Presence: assessment.Optional},
		{Name: "weight", Type: assessment.Text, Presence: assessment.Optional},
		{Name: "mature", Type: assessment.Text, Presence: assessment.Optional},
		{Name: "number", Type: assessment.Text, Presence: assessment.Optional},
		sizes.Sex, sizes.Year,
	}}},
	Options: sizes.Filters(
		assessment.Option{Name: "model", Type: assessment.Text, Default: powerModel, Choices: []string{powerModel, linearModel, geometricModel, logisticModel}},
		assessment.Option{Name: "x", Type: assessment.Text, Default: "length"},
		assessment.Option{Name: "y", Type: assessment.Text},
		assessment.Option{Name: "by", Type: assessment.Text, Default: "sex"},
		assessment.Option{Name: "bias_correct", Type: assessment.Boolean, Default: "true"},
		assessment.Option{Name: "predict", Type: assessment.Number, List: true},
		fit.LevelOption),
	Fit: runRelation,
}

const mostGroups = 200

// group is some animals and their relation. The first of a run holds them all.
type group struct {
	name string
	pairs
	relation
}

func runRelation(ctx context.Context, in *assessment.Input, out *assessment.Result) error {
	o := in.Options
	s := relating{model: o.Text("model"), biasCorrect: o.Bool("bias_correct"), level: o.Number("level")}
	if !o.Has("y") {
		o.Set("y", assessment.Str("weight"))
		if s.model == logisticModel {
			o.Set("y", assessment.Str("mature"))
		}
	}
	predict := slices.Sorted(slices.Values(o.Numbers("predict")))
	if s.model == powerModel && len(predict) > 0 && predict[0] <= 0 {
		return phrase.Refuse(assessment.BadOption, "assess.bad_option", "option", "predict", "value", phrase.Exact(predict[0]), "expected", assessment.Above(0).Describe())
	}
	groups, err := readGroups(in.Table("animals"), o)
	if err != nil {
		return err
	}
	var fitted []group
	var skipped []string
	for i, g := range groups {
		if g.relation, err = s.fit(g.pairs); ctx.Err() != nil || err != nil && i == 0 {
			return cmp.Or(ctx.Err(), err)
		}
		if err != nil {
			skipped = append(skipped, g.name)
			continue
		}
		fitted = append(fitted, g)
	}
	if skipped != nil {
		out.Warn("group_skipped", "relation.group_skipped", "groups", skipped)
	}
	s.report(fitted, predict, o, out)
	return nil
}

func readGroups(data *assessment.Data, o *assessment.Options) ([]group, error) {
	model, xName, yName := o.Text("model"), o.Text("x"), o.Text("y")
	counted := model == logisticModel && data.Has("number")
	err := cmp.Or(
		data.Parse(assessment.Column{Name: xName, Type: assessment.Number, Presence: assessment.Gaps}),
		data.Parse(assessment.Column{Name: yName, Type: assessment.Number, Presence: assessment.Gaps}))
	numbers := slices.Repeat([]float64{1}, data.Len())
	if counted {
		err = cmp.Or(err, data.Parse(assessment.Column{Name: "number", Type: assessment.Number, Presence: assessment.Gaps, Bounds: quantity}))
		numbers = data.NumbersOr("number", 0)
	}
	if err != nil {
		return nil, err
	}
	all, byName := group{name: "all"}, map[string]*pairs{}
	ys, names, selected := data.Numbers(yName), data.Texts(o.Text("by")), sizes.Selected(data, o)
	for i, x := range data.Numbers(xName) {
		switch y := ys[i]; {
		case !selected[i] || math.IsNaN(x) || math.IsNaN(y):
		case model == powerModel && x <= 0:
			return nil, data.BadValue(i, xName, phrase.Say("relation.not_positive", "value", phrase.Exact(x)))
		case model == powerModel && y <= 0:
			return nil, data.BadValue(i, yName, phrase.Say("relation.not_positive", "value", phrase.Exact(y)))
		case counted && (y < 0 || y > numbers[i]):
			return nil, data.BadValue(i, yName, phrase.Say("relation.not_a_count", "value", phrase.Exact(y), "number", phrase.Exact(numbers[i])))
		case model == logisticModel && !counted && y != 0 && y != 1:
			return nil, data.BadValue(i, yName, phrase.Say("relation.not_binary", "value", phrase.Exact(y)))
		case numbers[i] > 0:
			name := cmp.Or(names[i], sizes.Unknown)
			if byName[name] == nil {
				byName[name] = &pairs{}
			}
			byName[name].add(x, y, numbers[i])
			all.pairs.add(x, y, numbers[i])
		}
	}
	groups := []group{all}
	if !data.Has(o.Text("by")) {
		return groups, nil
	}
	if len(byName) > mostGroups {
		return nil, sizes.TooManyKinds("animals", o.Text("by"), mostGroups)
	}
	for _, name := range assessment.SortedLabels(slices.Collect(maps.Keys(byName))) {
		groups = append(groups, group{name: name, pairs: *byName[name]})
	}
	return groups, nil
}
