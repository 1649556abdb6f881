package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/press"
)

type issueJSON struct {
	Season   int          `json:"season"`
	Number   int          `json:"number"`
	AsOf     logbook.Date `json:"as_of"`
	IssuedBy string       `json:"issued_by"`
	IssuedAt time.Time    `json:"issued_at"`
	Replaces int          `json:"replaces,omitempty"`
	Reason   string       `json:"reason,omitempty"`
	Replaced bool         `json:"replaced"`
}

func newIssueJSON(i store.ReportIssue) issueJSON {
	return issueJSON{i.Season, i.Number, i.AsOf, i.Change.By, i.Change.At, i.Number - 1, i.Change.Why, i.Replaced}
}

func (a *app) listReportsCommand() *cobra.Command {
	return &cobra.Command{
		Use: "list", Short: a.words.T("press.cli.list"), Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return a.withFishery(cmd.Context(), func(s *store.Store, f *logbook.Fishery) error {
				issues, err := s.ReportIssues(cmd.Context(), f)
				if err != nil {
					return err
				}
				return a.printIssues(f, issues)
			})
		},
	}
}

func (a *app) printIssues(f *logbook.Fishery, issues []store.ReportIssue) error {
	p, list := a.words, []issueJSON{}
	table := document.Table{Columns: []document.Column{
		{Heading: p.T("press.column.season")}, {Heading: p.T("press.column.issue"), Align: document.Right}, {Heading: p.T("press.column.issued")},
		{Heading: p.T("press.column.by")}, {Heading: p.T("press.column.state")}, {Heading: p.T("press.field.reason")},
	}}
	for _, i := range issues {
		state := p.T("press.current")
		if i.Replaced {
			state = p.T("press.replaced")
		}
		list = append(list, newIssueJSON(i))
		table.Rows = append(table.Rows, []string{
			f.Season(i.Season).Name(), strconv.Itoa(i.Number), p.ShortDate(press.IssueDay(f, i)), i.Change.By, state, i.Change.Why,
		})
	}
	return a.showList(struct {
		Reports []issueJSON `json:"reports"`
	}{list}, "", table, p.T("press.cli.none"))
}

func (a *app) getReportCommand() *cobra.Command {
	var flags copyFlags
	var season string
	var number int
	cmd := &cobra.Command{
		Use: "get", Short: a.words.T("press.cli.get"), Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return a.withFishery(cmd.Context(), func(s *store.Store, f *logbook.Fishery) error {
				chosen, _, err := analysis.ParseWhen(f, season, "")
				if err != nil {
					return err
				}
				issue, err := newPress(s).Find(cmd.Context(), f, chosen.Year, number)
				if err != nil {
					return err
				}
				return a.writeIssue(cmd.Context(), s, f, issue, flags)
			})
		},
	}
	cmd.Flags().StringVar(&season, "season", "", a.words.T("cli.flag.which_season"))
	cmd.Flags().IntVar(&number, "number", 0, a.words.T("press.flag.number"))
	a.addCopyFlags(cmd, &flags)
	return cmd
}

func (a *app) writeIssue(ctx context.Context, s *store.Store, f *logbook.Fishery, issue store.ReportIssue, flags copyFlags) error {
	c, err := s.ReportCopy(ctx, f, issue, string(flags.edition()), a.words.Language())
	if err != nil {
		return err
	}
	path := cmp.Or(flags.out, press.FileName(f, issue, c))
	err = a.writeFile(path, func(w io.Writer) error {
		_, err := w.Write(c.PDF)
		return err
	})
	if err != nil {
		return err
	}
	if issue.Replaced {
		fmt.Fprintln(a.stderr, a.words.T("press.cli.replaced"))
	}
	return a.answer(struct {
		issueJSON
		Edition  string `json:"edition"`
		Language string `json:"language"`
		File     string `json:"file"`
		SHA256   string `json:"sha256"`
	}{newIssueJSON(issue), c.Edition, c.Language, path, c.Digest},
		a.words.T("press.cli.written", "number", issue.Number, "season", f.Season(issue.Season).Name(), "file", path, "digest", c.Digest))
}
