package reports

import (
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/words"
)

type publishedOverlay struct {
	Quantity string           `json:"quantity"`
	Relative bool             `json:"relative"`
	Disagree bool             `json:"disagree"`
	Findings []string         `json:"findings"`
	Series   []publishedTrack `json:"series"`
}

type publishedTrack struct {
	Run    int64     `json:"run"`
	Years  []int     `json:"years"`
	Values []float64 `json:"values"`
	Scale  float64   `json:"scale"`
}

// ModelsJSON is the published form of a comparison of models. Values are unscaled, and each run has its warnings.
func ModelsJSON(p *words.Printer, f *logbook.Fishery, m runs.Models, changes map[int64]runs.Changes) any {
	overlays := []publishedOverlay{}
	for _, o := range m.Overlays {
		findings, disagree := judgeOverlay(o)
		out := publishedOverlay{Quantity: o.Quantity, Relative: o.Relative, Disagree: disagree, Findings: converted(findings, p.Say)}
		for _, t := range o.Tracks {
			out.Series = append(out.Series, publishedTrack{t.Run.ID, t.Years, t.Values, t.Scale})
		}
		overlays = append(overlays, out)
	}
	lead := modelsLead(p, m, changes)
	return struct {
		Summary  string             `json:"summary"`
		Runs     any                `json:"runs"`
		Overlays []publishedOverlay `json:"overlays"`
	}{compose.Sentences(lead.Text, lead.Detail), RunsJSON(p, f, m.Runs, changes), overlays}
}
