package main

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/transfer"
)

func (a *app) archiveCommand() *cobra.Command {
	return &cobra.Command{
		Use: "archive FILE.zip", Short: a.words.T("cli.archive"), Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			result := exportResult{File: args[0]}
			if !strings.EqualFold(filepath.Ext(result.File), ".zip") {
				return phrase.Refuse(logbook.CodeInvalid, "cli.archive.name", "path", result.File)
			}
			return a.withFishery(cmd.Context(), func(s *store.Store, f *logbook.Fishery) error {
				err := a.writeFile(result.File, func(w io.Writer) (err error) {
					result.Rows, err = transfer.Archive(cmd.Context(), w, s, f, a.words.Say)
					return err
				})
				if err != nil {
					return err
				}
				return a.answer(result, a.words.T("cli.archive.written", "count", result.Rows, "path", result.File))
			})
		},
	}
}
