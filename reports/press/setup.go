package press

import (
	"context"
	"encoding/json"
	"slices"
	"unicode/utf8"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports/annual"
	"github.com/catchbook/catchbook/reports/document"
)

// The most characters in each text. The summary must keep to a page, and the cover to its own.
const (
	longestAgency     = 160
	longestAdvice     = 800
	longestCommentary = 10000
	longestReason     = 600
	mostRuns          = 40
)

// Setup is an analyst's choices for one season's report.
type Setup struct {
	Outline annual.Outline
	Logo    Logo
	// Version counts the season's saves, and Change tells of the last.
	Version int
	Change  logbook.Change
}

// Logo is a stored picture. The zero value is none.
type Logo struct {
	Digest  string
	Picture document.Logo
}

// Setup returns a season's set-up. A season that has none takes the agency, logo and paper last saved for another.
func (pr *Press) Setup(ctx context.Context, f *logbook.Fishery, season int) (s Setup, err error) {
	row, err := pr.from.Store.ReportSetup(ctx, f, season)
	if err != nil || row.Version == 0 {
		return s, err
	}
	if err := json.Unmarshal(row.Outline, &s.Outline); err != nil {
		return s, err
	}
	if row.Season == season {
		s.Version, s.Change = row.Version, row.Change
	} else {
		s.Outline = annual.Outline{Agency: s.Outline.Agency, Paper: s.Outline.Paper}
	}
	s.Logo, err = pr.Logo(ctx, f, row.Logo)
	return s, err
}

// Save stores a set-up as the version after s.Version, and refuses it if someone has saved that already.
func (pr *Press) Save(ctx context.Context, f *logbook.Fishery, season int, s Setup, change logbook.Change) error {
	if problems := checkOutline(s.Outline); problems != nil {
		return problems
	}
	for _, id := range s.Outline.Runs {
		run, err := pr.from.Runs.Get(ctx, f, id)
		if err != nil {
			return err
		}
		if run.State != runs.Done {
			return phrase.Refuse(logbook.CodeInvalid, "press.setup.unfinished_run", "run", runs.Cite(id, run.Method))
		}
	}
	outline, err := json.Marshal(s.Outline)
	if err != nil {
		return err
	}
	row := store.ReportSetupRow{Season: season, Version: s.Version + 1, Outline: outline, Logo: s.Logo.Digest, Change: change}
	return pr.from.Store.AddReportSetup(ctx, f, row)
}

// CommentaryField returns the name under which a problem with a section's commentary is reported.
func CommentaryField(s annual.Section) string { return "commentary_" + string(s) }

func checkOutline(o annual.Outline) logbook.Problems {
	problems := slices.Concat(checkLength("agency", o.Agency, longestAgency), checkLength("advice", o.Advice, longestAdvice))
	problems = append(problems, checkLength(CommentaryField(annual.Summary), o.Commentary[annual.Summary], longestAdvice)...)
	for _, s := range annual.Sections() {
		problems = append(problems, checkLength(CommentaryField(s), o.Commentary[s], longestCommentary)...)
	}
	if o.Paper != "" && !slices.Contains(document.Papers(), o.Paper) {
		problems = append(problems, logbook.Problem{Field: "paper", Text: phrase.Say("press.setup.bad_paper")})
	}
	if len(o.Runs) > mostRuns {
		problems = append(problems, logbook.Problem{Field: "run", Text: phrase.Say("press.setup.too_many_runs", "most", mostRuns)})
	}
	return problems
}

func checkLength(field, text string, most int) logbook.Problems {
	if n := utf8.RuneCountInString(text); n > most {
		return logbook.Problems{{Field: field, Text: phrase.Say("press.too_long", "length", n, "most", most)}}
	}
	return nil
}

// KeepLogo stores a PNG or JPEG file as a logo that a set-up can use.
func (pr *Press) KeepLogo(ctx context.Context, f *logbook.Fishery, file []byte) (Logo, error) {
	picture, err := document.NewLogo(file)
	if err != nil {
		return Logo{}, err
	}
	digest, err := pr.from.Store.PutReportLogo(ctx, f, picture)
	return Logo{digest, picture}, err
}

// Logo returns the logo kept under a digest, or none.
func (pr *Press) Logo(ctx context.Context, f *logbook.Fishery, digest string) (Logo, error) {
	picture, err := pr.from.Store.ReportLogo(ctx, f, digest)
	if picture == nil {
		return Logo{}, err
	}
	return Logo{digest, picture}, err
}
