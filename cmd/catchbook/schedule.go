package main

import (
	"strconv"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/schedule"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports"
)

func (a *app) scheduleCommand() *cobra.Command {
	return a.group("schedule", a.words.T("cli.schedule"), a.scheduleDrawCommand(), a.scheduleListCommand(), a.scheduleShowCommand(), a.scheduleWithdrawCommand())
}

func (a *app) scheduleDrawCommand() *cobra.Command {
	var typed schedule.Typed
	cmd := &cobra.Command{
		Use: "draw", Short: a.words.T("cli.schedule.draw"), Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return a.withFishery(cmd.Context(), func(s *store.Store, f *logbook.Fishery) error {
				plan, problems := schedule.Parse(f, typed)
				if problems != nil {
					return problems
				}
				drawn, err := s.DrawSchedule(cmd.Context(), f, plan, byOperator(""))
				if err != nil {
					return err
				}
				progress, err := analysis.New(s).Schedule(cmd.Context(), f, strconv.FormatInt(drawn.ID, 10))
				return a.printSchedule(f, progress, err)
			})
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&typed.First, "first", "", a.words.T("cli.schedule.first"))
	flags.StringVar(&typed.Last, "last", "", a.words.T("cli.schedule.last"))
	flags.StringArrayVar(&typed.Sites, "site", nil, a.words.T("cli.schedule.site"))
	flags.StringVar(&typed.Times, "times", "", a.words.T("schedule.field.times.hint"))
	flags.StringVar(&typed.WeekdayShifts, "weekday-shifts", "", a.words.T("schedule.field.weekday_shifts"))
	flags.StringVar(&typed.WeekendShifts, "weekend-shifts", "", a.words.T("schedule.field.weekend_shifts"))
	flags.StringVar(&typed.Holidays, "holidays", "", a.words.T("schedule.field.holidays.hint"))
	flags.StringVar(&typed.Seed, "seed", "", a.words.T("schedule.field.seed.hint"))
	for _, name := range []string{"first", "last", "site", "times", "weekday-shifts", "weekend-shifts"} {
		_ = cmd.MarkFlagRequired(name) // it fails only for a flag that does not exist
	}
	return cmd
}

func (a *app) scheduleListCommand() *cobra.Command {
	return &cobra.Command{
		Use: "list", Short: a.words.T("cli.schedule.list"), Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return a.withFishery(cmd.Context(), func(s *store.Store, f *logbook.Fishery) error {
				all, err := analysis.New(s).Schedules(cmd.Context(), f, 0, 0)
				if err != nil {
					return err
				}
				return a.showList(map[string][]*schedule.Progress{"schedules": all}, a.words.T("schedule.title"), reports.SchedulesTable(a.words, all), a.words.T("schedule.none"))
			})
		},
	}
}

func (a *app) scheduleShowCommand() *cobra.Command {
	var pdf string
	cmd := &cobra.Command{
		Use: "show NUMBER", Short: a.words.T("cli.schedule.show"), Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.withFishery(cmd.Context(), func(s *store.Store, f *logbook.Fishery) error {
				progress, err := analysis.New(s).Schedule(cmd.Context(), f, args[0])
				if err != nil || pdf == "" {
					return a.printSchedule(f, progress, err)
				}
				return a.writeReport(pdf, reports.ScheduleDocument(a.words, f, progress))
			})
		},
	}
	cmd.Flags().StringVar(&pdf, "pdf", "", a.words.T("cli.schedule.pdf"))
	return cmd
}

func (a *app) scheduleWithdrawCommand() *cobra.Command {
	var reason string
	var whole bool
	cmd := &cobra.Command{
		Use: "withdraw NUMBER", Short: a.words.T("cli.schedule.withdraw"), Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.withFishery(cmd.Context(), func(s *store.Store, f *logbook.Fishery) error {
				progress, err := analysis.New(s).WithdrawSchedule(cmd.Context(), f, args[0], whole, byOperator(reason))
				return a.printSchedule(f, progress, err)
			})
		},
	}
	cmd.Flags().StringVar(&reason, "reason", "", a.words.T("schedule.field.reason"))
	cmd.Flags().BoolVar(&whole, "whole", false, a.words.T("schedule.withdraw.whole.hint"))
	return cmd
}

// printSchedule prints a schedule, unless there was an error in getting it.
func (a *app) printSchedule(f *logbook.Fishery, s *schedule.Progress, err error) error {
	if err != nil {
		return err
	}
	return a.show(s, reports.ScheduleDocument(a.words, f, s))
}
