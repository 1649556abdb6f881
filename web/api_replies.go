package web

import (
	"reflect"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/schedule"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/web/internal/openapi"
)

// replyTypes names the types that the API answers with. A route's apiDoc.gives is one of these names, or a record's.
func replyTypes() openapi.Types {
	return openapi.Types{
		"Refusal":            reflect.TypeFor[refusalJSON](),
		"Fisheries":          reflect.TypeFor[fisheriesJSON](),
		"Status":             reflect.TypeFor[reports.PublishedStatus](),
		"Targets":            reflect.TypeFor[analysis.Sampling](),
		"Removals":           reflect.TypeFor[reports.RemovalsJSON](),
		"Result":             reflect.TypeFor[reports.PublishedResult](),
		"Run":                reflect.TypeFor[reports.PublishedRun](),
		"RunEntry":           reflect.TypeFor[reports.PublishedEntry](),
		"Runs":               reflect.TypeFor[reports.PublishedRuns](),
		"StoredAnnualTable":  reflect.TypeFor[reports.AnnualJSON](),
		"StoredAnnualTables": reflect.TypeOf(reports.PublishAnnuals(nil)),
		"Frames":             reflect.TypeFor[framesJSON](),
		"Schedule":           reflect.TypeFor[schedule.Progress](),
		"Schedules":          reflect.TypeFor[schedulesJSON](),
		"Reviewed":           reflect.TypeFor[reviewedListJSON](),
		"Locks":              reflect.TypeFor[locksJSON](),
		"Matching":           reflect.TypeFor[matchingJSON](),
	}
}

type fisheriesJSON struct {
	Fisheries []fisheryJSON `json:"fisheries"`
}

type fisheryJSON struct {
	Code       string                `json:"code"`
	Name       string                `json:"name"`
	Species    string                `json:"species"`
	WeightUnit logbook.Unit          `json:"weight_unit"`
	LengthUnit logbook.Unit          `json:"length_unit"`
	Measure    logbook.Column        `json:"measure"`
	Gears      []logbook.FishingGear `json:"gears"`
	Forms      []string              `json:"forms"`
}

type framesJSON struct {
	Frames []analysis.Coverage `json:"frames"`
}

type schedulesJSON struct {
	Schedules []*schedule.Progress `json:"schedules"`
}

type reviewedListJSON struct {
	Records []reviewedJSON `json:"records"`
	Total   int            `json:"total"`
}

type locksJSON struct {
	Locks logbook.Locks `json:"locks"`
}

type matchingJSON struct {
	*analysis.Matching
	MeanKg *float64 `json:"mean_kg"`
}
