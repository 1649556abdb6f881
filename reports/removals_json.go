package reports

import (
	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/reports/words"
)

// RemovalsJSON is the published form of some seasons' removals. A figure that is not known is null.
type RemovalsJSON struct {
	// Unit is "animals", or the fishery's unit of weight.
	Unit    string               `json:"unit"`
	Seasons []seasonRemovalsJSON `json:"seasons"`
}

type seasonRemovalsJSON struct {
	Season     int               `json:"season"`
	Unfinished bool              `json:"unfinished"`
	Total      assessment.Cell   `json:"total"`
	Lower      assessment.Cell   `json:"lower"`
	Upper      assessment.Cell   `json:"upper"`
	Partial    bool              `json:"partial"`
	Lacking    []analysis.Sector `json:"lacking"`
	Counted    []removalJSON     `json:"counted"`
	Compared   []removalJSON     `json:"compared"`
}

type removalJSON struct {
	analysis.Removal
	Notes []string `json:"notes"`
}

// PublishRemovals puts the notes into words.
func PublishRemovals(p *words.Printer, f *logbook.Fishery, seasons []analysis.SeasonRemovals) RemovalsJSON {
	out := RemovalsJSON{Unit: "animals"}
	if f.CatchIn == logbook.InWeight {
		out.Unit = string(f.WeightUnit)
	}
	for _, s := range seasons {
		out.Seasons = append(out.Seasons, seasonRemovalsJSON{
			Season: s.Season.Year, Unfinished: s.Unfinished, Total: s.Total, Lower: s.Lower, Upper: s.Upper, Partial: s.Lacking != nil,
			Lacking: append([]analysis.Sector{}, s.Lacking...), Counted: publishAccounts(p, s.Counted), Compared: publishAccounts(p, s.Compared),
		})
	}
	return out
}

func publishAccounts(p *words.Printer, accounts []analysis.Removal) []removalJSON {
	return converted(accounts, func(r analysis.Removal) removalJSON { return removalJSON{r, converted(r.Notes, p.Say)} })
}
