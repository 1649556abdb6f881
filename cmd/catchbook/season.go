package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/store"
)

// seasonFlags are the flags that choose a season and a day in it.
type seasonFlags struct {
	season, asOf string
	// recreational is a flag only of the commands that build a series.
	recreational bool
}

func (a *app) addSeasonFlags(cmd *cobra.Command, flags *seasonFlags) {
	cmd.Flags().StringVar(&flags.season, "season", "", a.words.T("cli.flag.which_season"))
	cmd.Flags().StringVar(&flags.asOf, "as-of", "", a.words.T("cli.flag.as_of"))
}

// chosenSeason is what [seasonFlags] name; asOf is zero if no day was given.
type chosenSeason struct {
	analyst *analysis.Analyst
	fishery *logbook.Fishery
	season  logbook.Season
	asOf    logbook.Date
}

func (a *app) withSeason(ctx context.Context, flags seasonFlags, work func(chosenSeason) error) error {
	return a.withFishery(ctx, func(s *store.Store, f *logbook.Fishery) error {
		season, asOf, err := analysis.ParseWhen(f, flags.season, flags.asOf)
		if err != nil {
			return err
		}
		return work(chosenSeason{analyst: analysis.New(s), fishery: f, season: season, asOf: asOf})
	})
}

func (in chosenSeason) status(ctx context.Context) (*analysis.Status, error) {
	return in.analyst.Status(ctx, in.fishery, in.season, in.asOf)
}

func (in chosenSeason) publicStatus(ctx context.Context) (*analysis.PublicStatus, error) {
	return in.analyst.PublicStatus(ctx, in.fishery, in.season, in.asOf)
}
