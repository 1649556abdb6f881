package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/transfer"
	"github.com/catchbook/catchbook/reports"
)

// importFlags are the flags of import that need reading before the importer can take them.
type importFlags struct {
	readingFlags
	maps, sets, defaults, recodes, combines []string
	reason, rejected                        string
}

func (a *app) importCommand() *cobra.Command {
	var im transfer.Importer
	var given importFlags
	cmd := &cobra.Command{
		Use: "import KIND FILE", Short: a.words.T("cli.import"), Example: a.words.T("cli.import.example"), Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if args[0] == "queue" {
				return a.importQueue(cmd, args[1])
			}
			if err := given.apply(&im); err != nil {
				return err
			}
			im.Change = byOperator(cmp.Or(given.reason, a.words.T("cli.import.reason", "file", filepath.Base(args[1]))))
			report := &transfer.Report{DryRun: im.DryRun}
			if im.Kind, err = logbook.FindKind(args[0]); err == nil {
				err = a.withFishery(cmd.Context(), func(s *store.Store, f *logbook.Fishery) error {
					im.Store, im.Fishery = s, f
					return a.importFile(cmd.Context(), im, args[1], given.rejected, report)
				})
			}
			return a.printImport(report, err)
		},
	}
	flags := cmd.Flags()
	a.addReadingFlags(cmd, &given.readingFlags, a.words.T("cli.import.flag.sheet"))
	flags.StringArrayVar(&given.maps, "map", nil, a.words.T("cli.import.flag.map"))
	flags.StringArrayVar(&given.sets, "set", nil, a.words.T("cli.import.flag.set"))
	flags.StringArrayVar(&given.defaults, "default", nil, a.words.T("cli.import.flag.default"))
	flags.StringArrayVar(&given.recodes, "recode", nil, a.words.T("cli.import.flag.recode"))
	flags.StringArrayVar(&given.combines, "combine", nil, a.words.T("cli.import.flag.combine"))
	flags.StringVar(&given.rejected, "rejected", "", a.words.T("cli.import.flag.rejected"))
	flags.BoolVar(&im.DryRun, "dry-run", false, a.words.T("cli.import.flag.dry_run"))
	flags.BoolVar(&im.SkipBad, "skip-bad", false, a.words.T("cli.import.flag.skip_bad"))
	flags.BoolVar(&im.Update, "update", false, a.words.T("cli.import.flag.update"))
	flags.StringVar(&given.reason, "reason", "", a.words.T("cli.flag.reason"))
	return cmd
}

func (a *app) importFile(ctx context.Context, im transfer.Importer, path, rejected string, report *transfer.Report) (refusal error) {
	show, done := a.progress(a.words.T("cli.import.progress"))
	defer done()
	im.Progress = show
	run := func() {
		var made *transfer.Report
		made, refusal = im.Import(ctx, path)
		*report = *made
	}
	if rejected == "" {
		run()
		return refusal
	}
	if format, _ := sheet.FormatOf(rejected); format != sheet.CSV {
		return phrase.Refuse(codeUsage, "cli.import.rejected_not_csv")
	}
	if sameFile(rejected, path) || sameFile(rejected, a.dbPath) {
		return phrase.Refuse(logbook.CodeInvalid, "cli.import.rejected_in_use", "path", rejected)
	}
	err := a.writeFile(rejected, func(w io.Writer) error {
		im.Rejects = &transfer.Rejects{To: w, Say: a.words.Say}
		if run(); report.Rejected > 0 {
			return nil
		}
		return refusal // a file that could not be read leaves any earlier list as it was
	})
	return cmp.Or(refusal, err)
}

func (a *app) printImport(r *transfer.Report, refusal error) error {
	if !a.json {
		switch text := reports.ImportText(a.words, r, refusal); {
		case refusal == nil:
			return printLines(a.stdout, text)
		case text != "":
			return cmp.Or(printLines(a.stderr, text), refusal)
		}
		return refusal
	}
	out := struct {
		Error *errorJSON `json:"error,omitempty"`
		reports.PublishedImport
	}{PublishedImport: reports.ImportJSON(a.words, r)}
	if refusal != nil {
		out.Error = new(a.describe(refusal))
	}
	if err := a.printJSON(out); err != nil || refusal == nil {
		return err
	}
	return errors.Join(errReported, refusal)
}

func (given importFlags) apply(im *transfer.Importer) error {
	for _, pair := range given.maps {
		cut := strings.LastIndexByte(pair, '=') // a header may hold an equals sign; a column never does
		if cut < 1 {
			return phrase.Refuse(codeUsage, "cli.import.bad_map", "value", pair)
		}
		im.Map = append(im.Map, transfer.Mapping{Header: pair[:cut], Column: pair[cut+1:]})
	}
	for _, rule := range given.recodes {
		column, pair, _ := strings.Cut(rule, ":")
		from, to, ok := strings.Cut(pair, "=")
		if !ok {
			return phrase.Refuse(codeUsage, "cli.import.bad_recode", "value", rule)
		}
		im.Recode = append(im.Recode, transfer.Recoding{Column: column, From: from, To: to})
	}
	options, err := given.options()
	im.Missing, im.DateOrder, im.Sheet = options.Missing, options.DateOrder, given.sheetFor("", nil)
	return cmp.Or(err, settings("--set", given.sets, &im.Set),
		settings("--default", given.defaults, &im.Default), settings("--combine", given.combines, &im.Combine))
}

func settings(flag string, pairs []string, into *[]transfer.Setting) error {
	for _, pair := range pairs {
		column, value, ok := strings.Cut(pair, "=")
		if !ok {
			return phrase.Refuse(codeUsage, "cli.needs_pair", "flag", flag, "value", pair)
		}
		*into = append(*into, transfer.Setting{Column: column, Value: value})
	}
	return nil
}
