package main

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports"
)

func (a *app) runsCommand() *cobra.Command {
	return a.group("runs", a.words.T("cli.runs"), a.runsListCommand(), a.runsShowCommand(), a.runsRerunCommand(), a.runsCompareCommand(), a.runsModelsCommand())
}

func (a *app) withRuns(ctx context.Context, work func(*runs.Book, *logbook.Fishery) error) error {
	return a.withFishery(ctx, func(s *store.Store, f *logbook.Fishery) error { return work(runs.New(s, analysis.New(s)), f) })
}

// onRuns returns the body of a command that works on the fishery's saved runs.
func (a *app) onRuns(work func(ctx context.Context, book *runs.Book, f *logbook.Fishery, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		return a.withRuns(cmd.Context(), func(book *runs.Book, f *logbook.Fishery) error { return work(cmd.Context(), book, f, args) })
	}
}

func getRun(ctx context.Context, book *runs.Book, f *logbook.Fishery, text string) (*runs.Run, error) {
	id, err := runs.ParseID(text)
	if err != nil {
		return nil, err
	}
	return book.Get(ctx, f, id)
}

func (a *app) runsListCommand() *cobra.Command {
	var filter store.RunFilter
	cmd := &cobra.Command{Use: "list", Short: a.words.T("cli.runs.list"), Args: cobra.NoArgs}
	cmd.RunE = a.onRuns(func(ctx context.Context, book *runs.Book, f *logbook.Fishery, _ []string) error {
		if _, err := catalog.Find(filter.Method); err != nil && filter.Method != "" {
			return err
		}
		list, err := book.List(ctx, f, filter)
		if err != nil {
			return err
		}
		changes, err := book.ChangesOfEach(ctx, f, list)
		if err != nil {
			return err
		}
		return a.showList(reports.RunsJSON(a.words, f, list, changes), "", reports.RunsTable(a.words, f, list, changes), a.words.T("cli.runs.none"))
	})
	cmd.Flags().StringVar(&filter.Method, "method", "", a.words.T("cli.flag.runs_method"))
	cmd.Flags().IntVar(&filter.Most, "limit", 0, a.words.T("cli.flag.runs_limit"))
	return cmd
}

func (a *app) runsShowCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "show ID", Short: a.words.T("cli.runs.show"), Args: cobra.ExactArgs(1)}
	pdf := cmd.Flags().String("pdf", "", a.words.T("cli.flag.pdf"))
	cmd.RunE = a.onRuns(func(ctx context.Context, book *runs.Book, f *logbook.Fishery, args []string) error {
		run, err := getRun(ctx, book, f, args[0])
		if err != nil {
			return err
		}
		changes, err := book.Changes(ctx, f, run)
		if err != nil {
			return err
		}
		return a.printRun(f, run, changes, *pdf)
	})
	return cmd
}

func (a *app) runsRerunCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "rerun ID", Short: a.words.T("cli.runs.rerun"), Args: cobra.ExactArgs(1)}
	current := cmd.Flags().Bool("current", false, a.words.T("cli.flag.current"))
	cmd.RunE = a.onRuns(func(ctx context.Context, book *runs.Book, f *logbook.Fishery, args []string) error {
		run, err := getRun(ctx, book, f, args[0])
		if err != nil {
			return err
		}
		if !*current {
			return a.repeatRun(ctx, book, f, run)
		}
		show, done := a.progress(reports.RunTitle(a.words, run))
		run, err = book.Again(ctx, f, run, byOperator("").By, show)
		if done(); err != nil {
			return err
		}
		return a.printNewRun(f, run, nil, "")
	})
	return cmd
}

// repeatRun exits as refused if the numbers differ.
func (a *app) repeatRun(ctx context.Context, book *runs.Book, f *logbook.Fishery, run *runs.Run) error {
	show, done := a.progress(reports.RunTitle(a.words, run))
	again, err := book.Repeat(ctx, f, run, show)
	if done(); err != nil {
		return err
	}
	text := reports.RepetitionNotice(a.words, run, again).Text
	err = a.answer(struct {
		ID        int64  `json:"id"`
		Same      bool   `json:"same"`
		Values    int    `json:"values"`
		Differing int    `json:"differing"`
		Message   string `json:"message"`
	}{run.ID, again.Same(), again.Values, again.Differing, text}, text)
	if err == nil && !again.Same() {
		return errReported
	}
	return err
}

func (a *app) runsCompareCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "compare ID ID", Short: a.words.T("cli.runs.compare"), Args: cobra.ExactArgs(2)}
	pdf := cmd.Flags().String("pdf", "", a.words.T("cli.flag.pdf"))
	cmd.RunE = a.onRuns(func(ctx context.Context, book *runs.Book, f *logbook.Fishery, args []string) (err error) {
		var ids [2]int64
		for i, text := range args {
			if ids[i], err = runs.ParseID(text); err != nil {
				return err
			}
		}
		both, err := book.Compare(ctx, f, ids[0], ids[1])
		if err != nil {
			return err
		}
		changes, err := book.ChangesOfEach(ctx, f, []*runs.Run{both.A, both.B})
		if err != nil {
			return err
		}
		doc := reports.ComparisonDocument(a.words, f, both, changes)
		if err := a.alsoAsPDF(*pdf, doc); err != nil {
			return err
		}
		return a.show(reports.ComparisonJSON(a.words, f, both, changes), doc)
	})
	return cmd
}

// printNewRun is printRun for a run that has just been made, whose refusal is the command's.
func (a *app) printNewRun(f *logbook.Fishery, run *runs.Run, changes runs.Changes, pdf string) error {
	if run.ID != 0 && !a.json {
		defer fmt.Fprintln(a.stderr, a.words.T("cli.runs.saved", "id", runs.FormatID(run.ID)))
	}
	switch {
	case run.Refusal == nil:
		return a.printRun(f, run, changes, pdf)
	case run.ID != 0 && a.json:
		return cmp.Or(a.printRun(f, run, changes, ""), errReported)
	}
	a.printNotes(run.Notes) // they may be why the method refused
	return run.Refusal
}

func (a *app) printRun(f *logbook.Fishery, run *runs.Run, changes runs.Changes, pdf string) error {
	if pdf != "" {
		if err := a.alsoAsPDF(pdf, reports.RunDocument(a.words, f, run, changes)); err != nil {
			return err
		}
	}
	if a.json {
		return a.printJSON(reports.RunJSON(a.words, f, run, changes))
	}
	return reports.Text(a.stdout, a.words, reports.RunDocument(a.words, f, run, changes))
}
