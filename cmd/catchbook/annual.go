package main

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/annual"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
)

func (a *app) annualCommand() *cobra.Command {
	return a.group("annual", a.words.T("cli.annual"), a.annualListCommand(), a.annualShowCommand(), a.annualHistoryCommand(),
		a.annualImportCommand(), a.annualExtendCommand(), a.annualStoreCommand())
}

type fisheryWork func(ctx context.Context, s *store.Store, f *logbook.Fishery, args []string) error

func (a *app) annualSubcommand(use, about string, args int, work fisheryWork) *cobra.Command {
	return &cobra.Command{Use: use, Short: about, Args: cobra.ExactArgs(args), RunE: func(cmd *cobra.Command, args []string) error {
		return a.withFishery(cmd.Context(), func(s *store.Store, f *logbook.Fishery) error { return work(cmd.Context(), s, f, args) })
	}}
}

func (a *app) annualListCommand() *cobra.Command {
	return a.annualSubcommand("list", a.words.T("cli.annual.list"), 0, func(ctx context.Context, s *store.Store, f *logbook.Fishery, _ []string) error {
		tables, err := s.AnnualTables(ctx, f)
		if err != nil {
			return err
		}
		if a.json || len(tables) == 0 {
			return a.answer(reports.PublishAnnuals(tables), a.words.T("annual.empty"))
		}
		var list document.List
		for _, t := range tables {
			list.Items = append(list.Items, a.words.T("cli.annual.item", "name", t.Name, "kind", string(t.Kind), "span", reports.AnnualSpan(a.words, t), "version", t.Version))
		}
		return reports.Text(a.stdout, a.words, document.Document{Blocks: []document.Block{list}})
	})
}

func (a *app) annualShowCommand() *cobra.Command {
	var version int
	var csv bool
	cmd := a.annualSubcommand("show NAME", a.words.T("cli.annual.show"), 1, func(ctx context.Context, s *store.Store, f *logbook.Fishery, args []string) error {
		all, err := s.AnnualVersions(ctx, f, args[0], -1)
		if err != nil {
			return err
		}
		at := slices.IndexFunc(all, func(t *annual.Table) bool { return version == 0 || t.Version == version })
		switch {
		case at < 0:
			return phrase.Refuse(logbook.CodeNotFound, "annual.no_version", "version", version, "latest", all[0].Version)
		case a.json:
			return a.printJSON(reports.PublishAnnual(all[at]))
		case csv:
			return sheet.WriteTable(a.stdout, all[at].Data())
		}
		t := all[at]
		return reports.Text(a.stdout, a.words, document.Document{Title: t.Name, Subtitle: reports.AnnualByline(a.words, f, t), Blocks: reports.AnnualTableBlocks(a.words, t)})
	})
	cmd.Flags().IntVar(&version, "version", 0, a.words.T("api.parameter.version"))
	cmd.Flags().BoolVar(&csv, "csv", false, a.words.T("cli.annual.flag.csv"))
	return cmd
}

func (a *app) annualHistoryCommand() *cobra.Command {
	return a.annualSubcommand("history NAME", a.words.T("cli.annual.history"), 1, func(ctx context.Context, s *store.Store, f *logbook.Fishery, args []string) error {
		all, err := s.AnnualVersions(ctx, f, args[0], -1)
		if err != nil {
			return err
		}
		if a.json {
			return a.printJSON(reports.PublishAnnuals(all))
		}
		doc := document.Document{Title: all[0].Name}
		for i, t := range all {
			doc.Blocks = append(doc.Blocks, document.Heading{Text: reports.AnnualByline(a.words, f, t)})
			if i+1 < len(all) {
				doc.Blocks = append(doc.Blocks, document.Paragraph{Text: t.Change.Why}, reports.AnnualDifferences(a.words, t.Kind, annual.Differences(all[i+1], t)))
			}
		}
		return reports.Text(a.stdout, a.words, doc)
	})
}
