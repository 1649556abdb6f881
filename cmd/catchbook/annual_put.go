package main

import (
	"cmp"
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/annual"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
)

func (a *app) annualImportCommand() *cobra.Command {
	var kind, unit, weightUnit, credit, column, reason string
	var reading readingFlags
	cmd := a.annualSubcommand("import NAME FILE", a.words.T("cli.annual.import"), 2, func(ctx context.Context, s *store.Store, f *logbook.Fishery, args []string) error {
		t, err := s.AnnualTable(ctx, f, args[0])
		if phrase.CodeOf(err) == logbook.CodeNotFound {
			t, err = &annual.Table{Name: args[0]}, nil
		}
		if err != nil {
			return err
		}
		if t.Version != 0 && kind != "" && kind != string(t.Kind) {
			return phrase.Refuse(logbook.CodeConflict, "annual.name_taken", "name", t.Name)
		}
		if t.Kind, err = annual.ParseKind(cmp.Or(kind, string(t.Kind))); err != nil {
			return err
		}
		t.Unit, t.WeightUnit, t.Credit = cmp.Or(unit, t.Unit), cmp.Or(logbook.Unit(weightUnit), t.WeightUnit), cmp.Or(credit, t.Credit)
		if err := a.fillAnnual(t, args[1], column, reading); err != nil {
			return err
		}
		return a.putAnnual(ctx, s, f, t, reason)
	})
	for name, value := range map[string]*string{"kind": &kind, "unit": &unit, "weight-unit": &weightUnit, "credit": &credit, "column": &column, "reason": &reason} {
		cmd.Flags().StringVar(value, name, "", a.words.T("cli.annual.flag."+name))
	}
	a.addReadingFlags(cmd, &reading, a.words.T("cli.annual.flag.sheet"))
	return cmd
}

func (a *app) fillAnnual(t *annual.Table, path, column string, reading readingFlags) (err error) {
	options := sheet.TableOptions{Sheet: reading.sheetFor(string(t.Kind), map[string]string{string(t.Kind): path})}
	if options.Options, err = reading.options(); err != nil {
		return err
	}
	read, notes, err := sheet.ReadTable(path, t.Kind.Spec(), options)
	if err != nil {
		return err
	}
	more, err := t.Fill(read, column)
	a.printNotes(append(notes, more...))
	return err
}

func (a *app) putAnnual(ctx context.Context, s *store.Store, f *logbook.Fishery, t *annual.Table, reason string) error {
	outcome, err := s.PutAnnualTable(ctx, f, t, byOperator(reason))
	if err != nil {
		return err
	}
	return a.printStored(t, outcome == store.Unchanged)
}

func (a *app) printStored(t *annual.Table, unchanged bool) error {
	if unchanged {
		return a.answer(reports.PublishAnnual(t), a.words.T("annual.unchanged", "name", t.Name))
	}
	return a.answer(reports.PublishAnnual(t), a.words.T("annual.saved", "name", t.Name, "version", t.Version))
}

func (a *app) annualExtendCommand() *cobra.Command {
	var save bool
	var replace []string
	var reason string
	cmd := a.annualSubcommand("extend NAME", a.words.T("cli.annual.extend"), 1, func(ctx context.Context, s *store.Store, f *logbook.Fishery, args []string) error {
		t, err := s.AnnualTable(ctx, f, args[0])
		if err != nil {
			return err
		}
		offer, err := analysis.New(s).AnnualYears(ctx, f, t)
		if err != nil {
			return err
		}
		if a.printNotes(offer.Notes); !save {
			return a.printAnnualPlan(t, offer)
		}
		t.Take(offer, replace)
		if _, kept := t.Plan(offer); kept != nil {
			a.printNotes([]phrase.Phrase{phrase.Say("cli.annual.kept", "count", len(kept))})
		}
		return a.putAnnual(ctx, s, f, t, cmp.Or(reason, a.words.T("annual.extend.reason")))
	})
	cmd.Flags().BoolVar(&save, "save", false, a.words.T("cli.annual.flag.save"))
	cmd.Flags().StringSliceVar(&replace, "replace", nil, a.words.T("cli.annual.flag.replace_years"))
	cmd.Flags().StringVar(&reason, "reason", "", a.words.T("cli.annual.flag.reason"))
	return cmd
}

func (a *app) printAnnualPlan(t *annual.Table, offer annual.Offer) error {
	added, differing := t.Plan(offer)
	if all := slices.Concat(added, differing); !a.json && all != nil {
		return reports.Text(a.stdout, a.words, document.Document{Blocks: []document.Block{
			reports.AnnualDifferences(a.words, t.Kind, all), document.Paragraph{Text: a.words.T("cli.annual.not_saved")},
		}})
	}
	return a.answer(struct {
		Added     []annual.Difference `json:"added"`
		Differing []annual.Difference `json:"differing"`
	}{append([]annual.Difference{}, added...), append([]annual.Difference{}, differing...)}, a.words.T("annual.extend.nothing"))
}

func (a *app) annualStoreCommand() *cobra.Command {
	var to runs.Storing
	var reason string
	cmd := a.annualSubcommand("store RUN NAME", a.words.T("cli.annual.store"), 2, func(ctx context.Context, s *store.Store, f *logbook.Fishery, args []string) error {
		book := runs.New(s, analysis.New(s))
		run, err := getRun(ctx, book, f, args[0])
		if err != nil {
			return err
		}
		to.Table, to.Unit, to.Credit = args[1], a.words.T("annual.store.unit"), a.words.T("annual.store.credit", "fishery", f.Name)
		before, _ := s.AnnualTable(ctx, f, to.Table) // StoreAnnual reads it too, and reports any fault
		t, err := book.StoreAnnual(ctx, f, run, to, byOperator(cmp.Or(reason, a.words.T("annual.store.reason", "id", runs.FormatID(run.ID)))))
		if err != nil {
			return err
		}
		return a.printStored(t, before != nil && before.Version == t.Version)
	})
	cmd.Flags().StringVar(&to.Index, "index", "cpue", a.words.T("annual.field.index"))
	cmd.Flags().StringVar((*string)(&to.Weights), "weight-unit", "", a.words.T("annual.field.run_weights"))
	cmd.Flags().BoolVar(&to.Replace, "replace", false, a.words.T("annual.store.replace"))
	cmd.Flags().StringVar(&reason, "reason", "", a.words.T("cli.annual.flag.reason"))
	return cmd
}
