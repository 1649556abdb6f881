package main

import (
	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/store"
)

func (a *app) tableCommand() *cobra.Command {
	var flags seasonFlags
	var method string
	var set []string
	cmd := &cobra.Command{
		Use: "table NAME", Short: a.words.T("cli.table"), Long: a.words.T("cli.table.long", "names", analysis.TableNames("")),
		Args: cobra.ExactArgs(1), ValidArgs: analysis.TableNames(""),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			request := analysis.TableRequest{Method: method, Table: args[0], Unfinished: method == ""}
			if _, err := catalog.Find(method); err != nil && method != "" {
				return err
			}
			if request.Options, err = namedValues("--set", set); err != nil {
				return err
			}
			return a.withFishery(cmd.Context(), func(s *store.Store, f *logbook.Fishery) error {
				if request.Scope, err = flags.scope(f, method); err != nil {
					return err
				}
				table, notes, err := analysis.New(s).Table(cmd.Context(), f, request)
				if err != nil {
					return err
				}
				return a.printBuiltTable(table, notes)
			})
		},
	}
	a.addSeasonFlags(cmd, &flags)
	cmd.Flags().BoolVar(&flags.recreational, "recreational", false, a.words.T("tables.series.flag"))
	cmd.Flags().Lookup("season").Usage = a.words.T("cli.flag.table_season")
	cmd.Flags().StringVar(&method, "method", "", a.words.T("cli.flag.table_method"))
	cmd.Flags().StringArrayVar(&set, "set", nil, a.words.T("cli.flag.table_option"))
	return cmd
}

// scope reads the flags as one season or several. With no season named, it is the method's usual scope.
func (flags seasonFlags) scope(f *logbook.Fishery, method string) (analysis.Scope, error) {
	if flags.season == "" && analysis.SpanOf(method) == analysis.ManySeasons {
		flags.season = analysis.Scope{}.Seasons()
	}
	scope, err := analysis.ParseScope(f, flags.season, flags.asOf)
	scope.Recreational = flags.recreational
	return scope, err
}

func (a *app) printBuiltTable(table *assessment.Table, notes []phrase.Phrase) error {
	if !a.json {
		a.printNotes(notes)
		return sheet.WriteTable(a.stdout, table)
	}
	return a.printJSON(struct {
		Columns []string   `json:"columns"`
		Rows    [][]string `json:"rows"`
		Notes   []string   `json:"notes"`
	}{table.Columns, append([][]string{}, table.Rows...), a.sayEach(notes)})
}
