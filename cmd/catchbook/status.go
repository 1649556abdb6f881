package main

import (
	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/reports"
)

func (a *app) statusCommand() *cobra.Command {
	var flags seasonFlags
	cmd := &cobra.Command{
		Use: "status", Short: a.words.T("cli.status"), Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return a.withSeason(cmd.Context(), flags, func(in chosenSeason) error {
				status, err := in.status(cmd.Context())
				if err != nil {
					return err
				}
				return a.show(reports.StatusJSON(a.words, status), reports.SeasonDocument(a.words, status))
			})
		},
	}
	a.addSeasonFlags(cmd, &flags)
	return cmd
}
