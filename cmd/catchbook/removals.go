package main

import (
	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports"
)

func (a *app) removalsCommand() *cobra.Command {
	var flags seasonFlags
	cmd := &cobra.Command{
		Use: "removals", Short: a.words.T("removals.cli"), Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return a.withFishery(cmd.Context(), func(s *store.Store, f *logbook.Fishery) error {
				scope, err := analysis.ParseScope(f, flags.season, flags.asOf)
				if err != nil {
					return err
				}
				seasons, err := analysis.New(s).Removals(cmd.Context(), f, scope)
				if err != nil {
					return err
				}
				return a.show(reports.PublishRemovals(a.words, f, seasons), reports.RemovalsDocument(a.words, f, seasons))
			})
		},
	}
	a.addSeasonFlags(cmd, &flags)
	cmd.Flags().Lookup("season").Usage = a.words.T("cli.flag.table_season")
	return cmd
}
