package main

import (
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports"
)

func (a *app) formCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use: "form KIND", Short: a.words.T("cli.form"), Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			kind, err := logbook.FindKind(args[0])
			if err != nil {
				return err
			}
			return a.withFishery(cmd.Context(), func(_ *store.Store, f *logbook.Fishery) error {
				return a.writeAndSay(cmp.Or(out, reports.BlankFormFileName(f, kind)), func(w io.Writer) error {
					return reports.BlankForm(w, a.words, f, kind)
				})
			})
		},
	}
	cmd.Flags().StringVar(&out, "out", "", a.words.T("cli.form.out"))
	return cmd
}
