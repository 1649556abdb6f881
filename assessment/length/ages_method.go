package length

import (
	"cmp"
	"context"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
	"github.com/catchbook/catchbook/assessment/phrase"
)

var ageingBiology = append([]assessment.Option{sizes.Positive("linf"), sizes.Positive("k"), sizes.T0}, weightOptions...)

// CatchAges is the method catch-ages: catch at length turned into catch at age, by a key or by slicing.
var CatchAges = &assessment.Method{
	Name:     "catch-ages",
	Family:   sizes.Family,
	Question: assessment.QuestionRemovals,
	Tables:   []assessment.TableSpec{sizes.Table("catch"), keyTable, biologyTable(ageingBiology...)},
	Options: sizes.Filters(append([]assessment.Option{
		{Name: "first_age", Type: assessment.Integer, Bounds: wholeAge},
		{Name: "plus_age", Type: assessment.Integer, Bounds: wholeAge},
		sizes.Width,
	}, ageingBiology...)...),
	Fit: runCatchAges,
}

// ageing is one run of catch-ages. Without a key it slices.
type ageing struct {
	in           *assessment.Input
	grid         sizes.Grid
	key          *ageKey
	ages         ageRange
	years        []int // in the order of the table catch
	aged, unaged float64
}

// atAge is the catch of one age: its number, and the sums of its lengths and weights.
type atAge struct{ number, length, weight float64 }

func (a *atAge) add(b atAge) {
	if b.number != 0 { // so that a sex with no weights spoils only the ages at which it was caught
		a.number, a.length, a.weight = a.number+b.number, a.length+b.length, a.weight+b.weight
	}
}

func (a atAge) cells(age int, leading ...assessment.Cell) []assessment.Cell {
	return sizes.Cells(leading, float64(age), a.number, a.length/a.number, a.weight/a.number)
}

func runCatchAges(ctx context.Context, in *assessment.Input, out *assessment.Result) error {
	rows, grid, err := sizes.ReadClassed(in, "catch")
	if err != nil {
		return err
	}
	if grid.Guessed {
		return phrase.Refuse(assessment.BadOption, "catch-ages.one_length")
	}
	a := &ageing{in: in, grid: grid}
	if err := a.chooseAges(); err != nil {
		return err
	}
	both := out.AddTable("catch", "year", "age", "number", "mean_length", "weight")
	bySex := out.AddTable("by_sex", "year", "sex", "age", "number", "mean_length", "weight")
	for _, year := range sizes.ByYear(rows) {
		a.years = append(a.years, year[0].Year)
		total, yearCell := make([]atAge, a.ages.count()), assessment.Label(year[0].YearLabel)
		for _, rows := range sizes.BySex(year) {
			catch, err := a.age(rows)
			if err := cmp.Or(err, ctx.Err()); err != nil {
				return err
			}
			for i, c := range catch {
				bySex.Add(c.cells(a.ages.first+i, yearCell, assessment.Str(rows[0].Sex))...)
				total[i].add(c)
			}
		}
		for i, c := range total {
			both.Add(c.cells(a.ages.first+i, yearCell)...)
		}
	}
	if !fit.Finite(a.aged) {
		return series.OutOfRange()
	}
	if a.aged == 0 {
		return noOverlap()
	}
	a.report(both, out)
	noteBiology(in, out)
	sizes.DropEmptyColumns(both)
	sizes.DropEmptyColumns(bySex)
	return nil
}

func noOverlap() error { return phrase.Refuse("no_overlap", "catch-ages.no_overlap") }

func (a *ageing) chooseAges() error {
	o := a.in.Options
	if data := a.in.Table(keyTable.Name); data != nil {
		if a.key = readKey(data, a.grid); len(a.key.entries) == 0 {
			return noOverlap()
		}
		a.ages = a.key.ages
	} else if err := sizes.Need(o, "plus_age"); err != nil {
		return err
	}
	if !o.Has("first_age") {
		o.Set("first_age", assessment.Int(a.ages.first))
	}
	if !o.Has("plus_age") {
		o.Set("plus_age", assessment.Int(a.ages.plus))
	}
	a.ages = ageRange{o.Int("first_age"), o.Int("plus_age")}
	return sizes.NotAbove(o, "first_age", "plus_age")
}

// age shares the catch of one year and sex among the ages.
func (a *ageing) age(rows []sizes.Row) ([]atAge, error) {
	catch := make([]atAge, a.ages.count())
	if sizes.Total(rows) == 0 {
		return catch, nil
	}
	b, err := biologyOf(a.in, rows[0].Sex)
	if a.key == nil {
		err = cmp.Or(err, b.need("linf", "k"))
	}
	if b.has("lw_a") || b.has("lw_b") {
		err = cmp.Or(err, b.need("lw_a", "lw_b"))
	}
	if err != nil {
		return nil, err
	}
	growth, weight := b.growth(), b.weight()
	for _, c := range slices.DeleteFunc(a.grid.Classes(rows), func(c sizes.Class) bool { return c.Number == 0 }) {
		var shares []float64
		if a.key == nil {
			shares = a.ages.slice(growth, c)
		} else if shares = a.key.shares(a.ages, rows[0].Year, rows[0].Sex, c.Index); shares == nil {
			a.unaged += c.Number
		}
		each := weight.At(c.Mid)
		for i, share := range shares {
			n := share * c.Number
			catch[i].add(atAge{n, n * c.Mid, n * each})
			a.aged += n
		}
	}
	return catch, nil
}

func (a *ageing) report(catch *assessment.ResultTable, out *assessment.Result) {
	out.Add("aged", a.aged)
	out.Add("unaged", a.unaged)
	if a.unaged > 0 {
		out.Warn("unaged_catch", "catch-ages.unaged_catch", "number", a.unaged, "share", phrase.Percent(a.unaged/(a.aged+a.unaged)))
	}
	if a.key == nil {
		out.Notes = append(out.Notes, phrase.Say("catch-ages.note.slicing"))
	}
	axis, places := yearPlaces(a.years)
	ages, byAge := catch.Numbers("age"), make([]float64, a.ages.count())
	var bubbles []assessment.Point
	for i, number := range catch.Numbers("number") {
		if byAge[int(ages[i])-a.ages.first] += number; number > 0 {
			bubbles = append(bubbles, assessment.Point{X: places[a.years[i/a.ages.count()]], Y: ages[i], Size: number})
		}
	}
	most := slices.Max(byAge)
	age, share := a.ages.first+slices.Index(byAge, most), phrase.Percent(most/a.aged)
	out.Summary = phrase.Say("catch-ages.summary", "aged", a.aged, "age", age, "share", share)
	if age == a.ages.plus {
		out.Summary = phrase.Say("catch-ages.summary.plus", "aged", a.aged, "age", age, "share", share)
	}
	out.AddFigure(assessment.Figure{
		Name: "catch", Title: phrase.Say("catch-ages.table.catch"), Caption: phrase.Say("length.figure.bubbles"),
		X: axis, Y: ageAxis(), Layers: []assessment.Layer{{Mark: assessment.Bubbles, Tone: assessment.Main, Points: bubbles}},
	})
}
