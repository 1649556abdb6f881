package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/reports"
)

func (a *app) reportCommand() *cobra.Command {
	return a.group("report", a.words.T("cli.report"), a.bulletinCommand(), a.annualReportCommand(), a.listReportsCommand(), a.getReportCommand())
}

func (a *app) bulletinCommand() *cobra.Command {
	var flags seasonFlags
	var out string
	var public bool
	cmd := &cobra.Command{
		Use: "bulletin", Short: a.words.T("cli.report.bulletin"), Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return a.withSeason(cmd.Context(), flags, func(in chosenSeason) error {
				if public {
					status, err := in.publicStatus(cmd.Context())
					if err != nil {
						return err
					}
					return a.writeReport(cmp.Or(out, reports.PublicBulletinFileName(status)), reports.PublicBulletin(a.words, status))
				}
				status, err := in.status(cmd.Context())
				if err != nil {
					return err
				}
				return a.writeReport(cmp.Or(out, reports.BulletinFileName(status)), reports.Bulletin(a.words, status))
			})
		},
	}
	a.addSeasonFlags(cmd, &flags)
	cmd.Flags().BoolVar(&public, "public", false, a.words.T("cli.flag.bulletin_public"))
	cmd.Flags().StringVar(&out, "out", "", a.words.T("cli.flag.report_out"))
	return cmd
}
