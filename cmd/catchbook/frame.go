package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports"
)

func (a *app) cardsSoldCommand() *cobra.Command {
	return a.frameCommand("cards-sold", logbook.Cards, "YEAR", 1)
}

func (a *app) strataCommand() *cobra.Command {
	return a.frameCommand("strata", logbook.Shifts, "SEASON STRATUM", 2)
}

// frameCommand keeps one kind's frames, each of which is named by that many arguments.
func (a *app) frameCommand(name string, kind *logbook.Kind, naming string, names int) *cobra.Command {
	var reason string
	change := func(cmd *cobra.Command, args []string) error {
		args = append(args, "") // with no number, the figure is withdrawn
		return a.withFishery(cmd.Context(), func(s *store.Store, f *logbook.Fishery) error {
			frame, problems := logbook.ParseFrame(f, kind, args[0], args[names-1], args[names])
			if problems != nil {
				return problems
			}
			frame.Change = byOperator(reason)
			if _, err := s.SetFrame(cmd.Context(), f, frame); err != nil {
				return err
			}
			return a.printCoverage(cmd.Context(), s, f, kind)
		})
	}
	list := &cobra.Command{
		Use: "list", Short: a.words.T("cli.frame.list." + kind.Name), Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return a.withFishery(cmd.Context(), func(s *store.Store, f *logbook.Fishery) error { return a.printCoverage(cmd.Context(), s, f, kind) })
		},
	}
	set := &cobra.Command{Use: "set " + naming + " NUMBER", Short: a.words.T("cli.frame.set." + kind.Name), Args: cobra.ExactArgs(names + 1), RunE: change}
	remove := &cobra.Command{Use: "remove " + naming, Short: a.words.T("cli.frame.remove"), Args: cobra.ExactArgs(names), RunE: change}
	for _, cmd := range []*cobra.Command{set, remove} {
		cmd.Flags().StringVar(&reason, "reason", "", a.words.T("cli.frame.reason"))
	}
	return a.group(name, a.words.T("cli.frame."+kind.Name), list, set, remove)
}

func (a *app) printCoverage(ctx context.Context, s *store.Store, f *logbook.Fishery, kind *logbook.Kind) error {
	rows, err := analysis.New(s).Coverage(ctx, f, kind)
	if err != nil {
		return err
	}
	return a.showList(rows, a.words.T("frame.title."+kind.Name), reports.CoverageTable(a.words, f, kind, rows), a.words.T("frame.none."+kind.Name))
}
