package cpue

import (
	"context"
	"math"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// singularRatio is the variance ratio below which a random term explains nothing.
const singularRatio = 1e-4

// periodIndex is one period's row of the index.
type periodIndex struct {
	label                   string
	records                 int
	catch, effort           float64
	logMean, logSE          float64
	index, cv, lower, upper float64
}

func (m *model) index(r *records, backTransform string, level float64) []periodIndex {
	rows, place := make([]periodIndex, m.terms[0].size), map[string]*periodIndex{}
	reach := fit.TQuantile(level, m.df())
	for t, label := range m.terms[0].labels {
		row, chance := &rows[t], m.chances[t]
		row.label, place[label] = label, row
		row.logMean, row.logSE = m.marginalMean(t)
		centre, w := chance.p*math.Exp(row.logMean), math.Hypot(row.logSE, chance.se/chance.p)
		if backTransform == "mean" {
			centre *= math.Exp(m.variance() / 2)
		}
		row.index, row.cv, row.lower, row.upper = centre, math.Sqrt(math.Expm1(w*w)), centre*math.Exp(-reach*w), centre*math.Exp(reach*w)
		if backTransform == "se" {
			row.index *= math.Exp(row.logSE * row.logSE / 2)
		}
	}
	periods := r.columns[period]
	for _, i := range r.rows {
		row := place[periods[i]]
		row.records, row.catch, row.effort = row.records+1, row.catch+r.catch[i], row.effort+r.effort[i]
	}
	return rows
}

func (m *model) report(ctx context.Context, r *records, o *assessment.Options, out *assessment.Result) error {
	rows := m.index(r, o.Text("back_transform"), o.Number("level"))
	var mean float64
	for _, row := range rows {
		mean += row.index / float64(len(rows))
	}
	if !fit.Finite(mean) || mean == 0 {
		return series.OutOfRange()
	}
	out.Add("records", float64(len(r.rows)))
	out.Add("positives", float64(len(m.y)))
	out.Add("sigma", m.sigma)
	out.Add("loglik", m.chosen.loglik)
	out.Add("aic", m.chosen.aic)
	out.Add("bic", m.chosen.bic)
	last := rows[len(rows)-1]
	out.Summary = phrase.Say("cpue-index.summary", "period", last.label, "index", last.index, "share", phrase.Percent(last.index/mean), "periods", len(rows))
	if fit.Finite(last.lower, last.upper) {
		out.Summary = phrase.Say("cpue-index.summary.interval", "summary", out.Summary, "level", phrase.Percent(o.Number("level")), "lower", last.lower, "upper", last.upper)
	}
	out.Notes = append(out.Notes, phrase.Say("cpue-index.note.proportional"))
	table := out.AddTable("index", "period", "n", "nominal", "log_mean", "log_se", "positive", "positive_se", "index", "cv", "lower", "upper", "relative")
	for t, row := range rows {
		addRow(table, assessment.Label(row.label), float64(row.records), row.catch/row.effort, row.logMean, row.logSE,
			m.chances[t].p, m.chances[t].se, row.index, row.cv, row.lower, row.upper, row.index/mean)
	}
	m.addDeviance(out)
	m.addTerms(out)
	models := out.AddTable("models", "random", "parameters", "loglik", "aic", "bic")
	for _, c := range m.candidates {
		addRow(models, assessment.Str(c.random.formula()), float64(c.parameters), c.loglik, c.aic, c.bic)
	}
	out.AddFigure(indexFigure(rows, o.Number("level")))
	m.addResidualFigures(out)
	return m.addEffects(ctx, out)
}

func addRow(t *assessment.ResultTable, label assessment.Cell, values ...float64) {
	t.Add(append([]assessment.Cell{label}, vector.Cells(values...)...)...)
}

func (m *model) addDeviance(out *assessment.Result) {
	a, table := m.analysis, out.AddTable("deviance", "term", "df", "deviance", "resid_df", "resid_deviance", "share", "f", "p")
	addRow(table, assessment.Str("null"), math.NaN(), math.NaN(), float64(a.n-1), a.null)
	for _, s := range a.steps {
		f, p := a.test(s)
		addRow(table, assessment.Str(s.term.name()), float64(s.df), s.deviance, float64(a.n-s.rank), s.rss, s.deviance/a.null, f, p)
	}
}

func (m *model) addTerms(out *assessment.Result) {
	ratio := map[*term]float64{}
	var singular terms
	for k, t := range m.chosen.random {
		if ratio[t] = m.final.g[k]; ratio[t] < singularRatio {
			singular = append(singular, t)
		}
	}
	if singular != nil {
		out.Warn("singular_fit", "cpue-index.singular_fit", "terms", singular.names())
	}
	table := out.AddTable("terms", "term", "role", "sd")
	for _, t := range m.terms {
		var sd assessment.Cell
		if t.role == random {
			sd = assessment.Num(m.sigma * math.Sqrt(ratio[t]))
		}
		table.Add(assessment.Str(t.name()), assessment.Str(string(t.role)), sd)
	}
}

func (m *model) addEffects(ctx context.Context, out *assessment.Result) error {
	table := out.AddTable("effects", "factor", "level", "n", "ratio")
	for _, t := range m.mains()[1:] {
		for level, n := range t.counts() {
			if err := ctx.Err(); err != nil {
				return err
			}
			table.Add(assessment.Str(t.name()), assessment.Label(t.labels[level]), assessment.Int(n), assessment.Num(m.ratio(t, level)))
		}
	}
	return nil
}
