package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/reports"
)

func (a *app) runsModelsCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "models ID ID...", Short: a.words.T("cli.runs.models"), Args: cobra.MinimumNArgs(2)}
	pdf := cmd.Flags().String("pdf", "", a.words.T("cli.flag.pdf"))
	cmd.RunE = a.onRuns(func(ctx context.Context, book *runs.Book, f *logbook.Fishery, args []string) error {
		ids, err := runs.ParseIDs(args)
		if err != nil {
			return err
		}
		models, err := book.Models(ctx, f, ids)
		if err != nil {
			return err
		}
		changes, err := book.ChangesOfEach(ctx, f, models.Runs)
		if err != nil {
			return err
		}
		doc := reports.ModelsDocument(a.words, f, models, changes)
		if err := a.alsoAsPDF(*pdf, doc); err != nil {
			return err
		}
		return a.show(reports.ModelsJSON(a.words, f, models, changes), doc)
	})
	return cmd
}
