package annual

import (
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// Needs returns the kinds that make a method's table: one of the first list, joined by year
// to one of the second if there is one. It is nil for a table that annual tables do not give.
func Needs(method, table string) [][]Kind {
	one := func(k Kind) [][]Kind { return [][]Kind{{k}} }
	var tables map[string][][]Kind
	switch method {
	case "production":
		tables = map[string][][]Kind{"series": {{Landings}, {Effort, Indices}}}
	case "equilibrium-production":
		tables = map[string][][]Kind{"series": {{Landings}, {Effort}}}
	case "fismo":
		tables = map[string][][]Kind{"series": one(Landings)}
	case "raise-effort":
		tables = map[string][][]Kind{"samples": one(EffortSamples), "landings": one(Landings)}
	case "annual-depletion":
		tables = map[string][][]Kind{"fishery": one(SectorCatch), "indices": one(Indices)}
	case "vpa", "adapt", "catch-at-age", "ica":
		tables = map[string][][]Kind{"catch": one(CatchAtAge), "ages": one(Biology), "effort": one(Effort), "indices": one(Indices), "index_info": one(IndexInfo)}
	case "stock-recruit":
		tables = map[string][][]Kind{"series": one(StockHistory)}
	case "benchmarks", "project":
		tables = map[string][][]Kind{"ages": one(Biology), "history": one(StockHistory), "numbers": one(NumbersAtAge)}
	}
	return tables[table]
}

// Choices returns each way in which these tables can give a method one of its own, in their order.
func Choices(tables []*Table, method string, spec assessment.TableSpec) (choices []Refs) {
	needs := Needs(method, spec.Name)
	for _, first := range tables {
		switch {
		case needs == nil || !slices.Contains(needs[0], first.Kind) || len(first.Rows) == 0:
		case len(needs) > 1:
			for _, second := range partners(tables, needs[1]) {
				choices = append(choices, Refs{{Name: first.Name}, second})
			}
		case !slices.ContainsFunc(spec.Columns, func(c assessment.Column) bool { return c.Presence != assessment.Optional && !first.Has(c.Name) }):
			choices = append(choices, Refs{{Name: first.Name}})
		}
	}
	return choices
}

func partners(tables []*Table, kinds []Kind) (refs []Ref) {
	for _, t := range tables {
		switch {
		case !slices.Contains(kinds, t.Kind) || len(t.Rows) == 0:
		case t.Kind == Indices:
			for _, index := range t.Distinct(indexColumn) {
				refs = append(refs, Ref{Name: t.Name, Index: index})
			}
		default:
			refs = append(refs, Ref{Name: t.Name})
		}
	}
	return refs
}

// Input makes a method's table from the tables that refs name. The notes give their units and credits, and what was left out.
func Input(method, table string, refs Refs, parts []*Table) (data *assessment.Table, notes []phrase.Phrase, err error) {
	if err := checkKinds(method, table, parts); err != nil {
		return nil, nil, err
	}
	for _, t := range parts {
		notes = append(notes, t.Describe())
	}
	data = parts[0].Data()
	var more []phrase.Phrase
	switch {
	case len(parts) > 1:
		more, err = join(data, parts[1], refs[1].Index)
	case method == "fismo":
		more, err = inTonnes(data, parts[0])
	}
	return data, append(notes, more...), err
}

// Describe gives a table's name, units and credit in a sentence.
func (t *Table) Describe() phrase.Phrase {
	var units []phrase.Phrase
	if t.Unit != "" {
		units = append(units, t.UnitName())
	}
	if t.hasWeights() {
		units = append(units, phrase.Say("annual.weights_in", "unit", string(t.WeightUnit)))
	}
	if units == nil {
		return phrase.Say("annual.note.credit", "table", t.Name, "credit", t.Credit)
	}
	return phrase.Say("annual.note.credit_units", "table", t.Name, "units", units, "credit", t.Credit)
}

func checkKinds(method, table string, parts []*Table) error {
	needs := Needs(method, table)
	switch {
	case needs == nil:
		return phrase.Refuse(logbook.CodeInvalid, "annual.not_an_input", "table", table, "method", method)
	case !slices.EqualFunc(needs, parts, func(kinds []Kind, t *Table) bool { return slices.Contains(kinds, t.Kind) }):
		return phrase.Refuse(logbook.CodeInvalid, "annual.wrong_kinds", "table", table, "kinds", DescribeNeeds(needs))
	}
	return nil
}

// DescribeNeeds puts the answer of [Needs] into words.
func DescribeNeeds(needs [][]Kind) (kinds []phrase.Phrase) {
	for _, either := range needs {
		text := phrase.Say("annual.of_kind", "kind", either[0].Title())
		if len(either) > 1 {
			text = phrase.Say("annual.of_either", "kind", either[0].Title(), "other", either[1].Title())
		}
		kinds = append(kinds, text)
	}
	return kinds
}

// join adds a column of effort, or of one index, to landings.
func join(landings *assessment.Table, other *Table, index string) (notes []phrase.Phrase, err error) {
	column, at := "effort", other.at("effort")
	if other.Kind == Indices {
		known := other.Distinct(indexColumn)
		if index == "" && len(known) == 1 {
			index = known[0]
		}
		if !slices.Contains(known, index) {
			return nil, phrase.Refuse(logbook.CodeInvalid, "annual.which_index", "name", other.Name, "known", known)
		}
		column, at = indexColumn, other.at(valueColumn)
	}
	values := map[string]string{}
	var outside []string
	for _, row := range other.Rows {
		if row[at] == "" || other.Kind == Indices && row[1] != index {
			continue
		}
		if other.Kind == Indices && !slices.Contains([]string{"", "0"}, row[other.at("lag")]) {
			return nil, phrase.Refuse(logbook.CodeInvalid, "annual.lagged_index", "index", index)
		}
		if values[row[0]] = row[at]; !slices.ContainsFunc(landings.Rows, func(l []string) bool { return l[0] == row[0] }) {
			outside = append(outside, row[0])
		}
	}
	landings.Columns = append(landings.Columns, column)
	for i, row := range landings.Rows {
		landings.Rows[i] = append(row, values[row[0]])
	}
	if outside != nil {
		notes = append(notes, phrase.Say("annual.note.no_landings", "table", other.Name, "years", outside))
	}
	return notes, nil
}

func inTonnes(data *assessment.Table, t *Table) ([]phrase.Phrase, error) {
	unit, weighs := Mass(t.Unit)
	switch {
	case !weighs:
		return nil, phrase.Refuse(CodeUnits, "annual.needs_weight", "name", t.Name, "unit", t.UnitName())
	case unit == logbook.Tonnes:
		return nil, nil
	}
	for _, row := range data.Rows {
		if v, ok := assessment.ParseNumber(row[1]); ok {
			row[1] = Figure(unit.Convert(v, logbook.Tonnes))
		}
	}
	return []phrase.Phrase{phrase.Say("annual.note.to_tonnes", "unit", t.Unit)}, nil
}
