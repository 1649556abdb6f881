package main

import (
	"strconv"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports"
)

func (a *app) importsCommand() *cobra.Command {
	return a.group("imports", a.words.T("cli.imports"), a.importsListCommand(), a.importsUndoCommand())
}

func (a *app) importsListCommand() *cobra.Command {
	return &cobra.Command{
		Use: "list", Short: a.words.T("cli.imports.list"), Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return a.withFishery(cmd.Context(), func(s *store.Store, f *logbook.Fishery) error {
				imports, err := s.Imports(cmd.Context(), f)
				if err != nil {
					return err
				}
				return a.showList(struct {
					Imports []store.Import `json:"imports"`
				}{append([]store.Import{}, imports...)}, "", reports.ImportsTable(a.words, f, imports), a.words.T("cli.imports.none"))
			})
		},
	}
}

func (a *app) importsUndoCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "undo ID", Short: a.words.T("cli.imports.undo"), Args: cobra.ExactArgs(1)}
	reason := cmd.Flags().String("reason", "", a.words.T("cli.flag.reason"))
	dryRun := cmd.Flags().Bool("dry-run", false, a.words.T("cli.imports.flag.dry_run"))
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		id, _ := strconv.ParseInt(args[0], 10, 64) // anything else is not found
		return a.withFishery(cmd.Context(), func(s *store.Store, f *logbook.Fishery) error {
			undone, err := s.UndoImport(cmd.Context(), f, id, byOperator(*reason), *dryRun)
			if err != nil {
				return err
			}
			return a.answer(struct {
				*store.Undoing
				DryRun bool `json:"dry_run"`
			}{undone, *dryRun}, reports.UndoingText(a.words, undone, *dryRun))
		})
	}
	return cmd
}
