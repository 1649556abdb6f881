package main

import (
	"cmp"
	"context"
	"strings"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports/annual"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/press"
)

type annualReportFlags struct {
	seasonFlags
	copyFlags
	paper, reason string
	issue         bool
}

// copyFlags choose an edition, and the file to write it to.
type copyFlags struct {
	out    string
	public bool
}

func (a *app) addCopyFlags(cmd *cobra.Command, flags *copyFlags) {
	cmd.Flags().StringVar(&flags.out, "out", "", a.words.T("cli.flag.report_out"))
	cmd.Flags().BoolVar(&flags.public, "public", false, a.words.T("report.flag.public"))
}

func (flags copyFlags) edition() annual.Edition {
	if flags.public {
		return annual.Public
	}
	return annual.Full
}

func (a *app) annualReportCommand() *cobra.Command {
	var flags annualReportFlags
	cmd := &cobra.Command{
		Use: "annual", Short: a.words.T("report.cli"), Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return a.printAnnualReport(cmd.Context(), flags) },
	}
	a.addSeasonFlags(cmd, &flags.seasonFlags)
	a.addCopyFlags(cmd, &flags.copyFlags)
	cmd.Flags().StringVar(&flags.paper, "paper", "", a.words.T("report.flag.paper"))
	cmd.Flags().BoolVar(&flags.issue, "issue", false, a.words.T("press.flag.issue"))
	cmd.Flags().StringVar(&flags.reason, "reason", "", a.words.T("press.flag.reason"))
	return cmd
}

func (a *app) printAnnualReport(ctx context.Context, flags annualReportFlags) error {
	paper, err := parsePaper(flags.paper)
	if err != nil {
		return err
	}
	return a.withFishery(ctx, func(s *store.Store, f *logbook.Fishery) error {
		season, asOf, err := analysis.ParseWhen(f, flags.season, flags.asOf)
		if err != nil {
			return err
		}
		pr, order := newPress(s), press.Order{Fishery: f, Season: season, AsOf: asOf, Paper: paper}
		latest, err := pr.Latest(ctx, f, season.Year)
		if err != nil {
			return err
		}
		switch corrects := flags.issue && latest.Number > 0; {
		case corrects && strings.TrimSpace(flags.reason) == "":
			return phrase.Refuse(logbook.CodeConflict, "press.cli.needs_reason", "season", season.Name(), "number", latest.Number)
		case !corrects && flags.reason != "":
			return phrase.Refuse(codeUsage, "press.cli.reason_alone")
		}
		proof, err := pr.Proof(ctx, order)
		if err != nil {
			return err
		}
		if !flags.issue {
			return a.writeReport(cmp.Or(flags.out, order.FileName(flags.edition())), proof.Draft(a.words, flags.edition()))
		}
		issue, err := pr.Issue(ctx, proof, latest.Number, byOperator(flags.reason))
		if err != nil {
			return err
		}
		if err := a.writeIssue(ctx, s, f, issue, flags.copyFlags); err != nil {
			failed := a.describe(err)
			return phrase.Refuse(failed.Code, "press.cli.not_written", "number", issue.Number, "season", season.Year, "why", failed.Message)
		}
		return nil
	})
}

func newPress(s *store.Store) *press.Press {
	analyst := analysis.New(s)
	return press.New(yearbook.Sources{Store: s, Analyst: analyst, Runs: runs.New(s, analyst)})
}

func parsePaper(typed string) (document.Paper, error) {
	for _, paper := range append(document.Papers(), "") {
		if strings.EqualFold(typed, string(paper)) {
			return paper, nil
		}
	}
	return "", phrase.Refuse(codeUsage, "report.bad_paper", "paper", typed)
}
