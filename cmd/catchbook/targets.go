package main

import (
	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/reports"
)

func (a *app) targetsCommand() *cobra.Command {
	var flags seasonFlags
	var precision string
	cmd := &cobra.Command{
		Use: "targets", Short: a.words.T("cli.targets"), Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return a.withSeason(cmd.Context(), flags, func(in chosenSeason) error {
				sampling, err := in.analyst.Sampling(cmd.Context(), in.fishery, in.season, in.asOf, precision)
				if err != nil {
					return err
				}
				return a.show(sampling, reports.SamplingDocument(a.words, in.fishery, sampling))
			})
		},
	}
	a.addSeasonFlags(cmd, &flags)
	cmd.Flags().StringVar(&precision, "precision", "", a.words.T("api.parameter.precision"))
	return cmd
}
