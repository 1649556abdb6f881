package main

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/transfer"
)

func (a *app) exportCommand() *cobra.Command {
	var seasonName, out string
	cmd := &cobra.Command{
		Use: "export KIND", Short: a.words.T("cli.export"), Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			kind, err := logbook.FindKind(args[0])
			if err != nil {
				return err
			}
			return a.withFishery(cmd.Context(), func(s *store.Store, f *logbook.Fishery) error {
				filter := store.Filter{Kind: kind}
				if seasonName != "" {
					season, err := f.ParseSeason(seasonName)
					if err != nil {
						return err
					}
					filter.InSeason(f, season)
				}
				return a.export(out, func(w io.Writer, format sheet.Format) (int, error) {
					return transfer.Export(cmd.Context(), w, format, s, f, filter)
				}, func(rows int) string { return a.words.T("cli.export.written", "count", rows, "path", out) })
			})
		},
	}
	cmd.Flags().StringVar(&seasonName, "season", "", a.words.T("cli.export.flag.season"))
	cmd.Flags().StringVar(&out, "out", "", a.words.T("cli.export.flag.out"))
	return cmd
}

type exportResult struct {
	Rows int    `json:"rows"`
	File string `json:"file,omitempty"`
	CSV  string `json:"csv,omitempty"`
}

// export writes a table to a file in the format that its name asks for or, with no name, as CSV to standard output.
func (a *app) export(path string, table func(io.Writer, sheet.Format) (rows int, err error), written func(rows int) string) error {
	format, err := sheet.FormatOf(path)
	if err != nil {
		return err
	}
	var result exportResult
	write := func(w io.Writer) (err error) {
		result.Rows, err = table(w, format)
		return err
	}
	var text strings.Builder
	switch {
	case path != "":
		err = a.writeFile(path, write)
	case a.json:
		err = write(&text)
	default:
		return write(a.stdout)
	}
	if err != nil {
		return err
	}
	result.File, result.CSV = path, text.String()
	return a.answer(result, written(result.Rows))
}
