package main

import (
	"context"
	"log/slog"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/logbook/backups"
	"github.com/catchbook/catchbook/logbook/store"
)

// healthJSON is the output of backup, restore and check.
type healthJSON struct {
	File     string     `json:"file"`
	Format   int64      `json:"format"`
	Records  int        `json:"records"`
	Faults   []string   `json:"faults"`
	Replaced string     `json:"replaced,omitempty"`
	Error    *errorJSON `json:"error,omitempty"`
}

func (a *app) healthOf(file string, health store.Health) healthJSON {
	return healthJSON{File: file, Format: health.Format, Records: health.Records, Faults: a.sayEach(health.Faults)}
}

func (a *app) backupCommand() *cobra.Command {
	return &cobra.Command{
		Use: "backup FILE", Short: a.words.T("cli.backup"), Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			health, err := store.BackUp(cmd.Context(), a.dbPath, args[0])
			if err != nil {
				return err
			}
			return a.answer(a.healthOf(args[0], health), a.words.T("cli.backup.done", "count", health.Records, "path", args[0]))
		},
	}
}

func (a *app) restoreCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "restore FILE", Short: a.words.T("cli.restore"), Args: cobra.ExactArgs(1)}
	force := cmd.Flags().Bool("force", false, a.words.T("cli.restore.flag.force"))
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		done, err := store.Restore(cmd.Context(), a.dbPath, args[0], *force, byOperator(""))
		if err != nil {
			return err
		}
		out, text := a.healthOf(a.dbPath, done.Health), a.words.T("cli.restore.done", "count", done.Records, "path", a.dbPath)
		if out.Replaced = done.Aside; done.Aside != "" {
			text += "\n" + a.words.T("cli.restore.aside", "path", done.Aside)
		}
		return a.answer(out, text)
	}
	return cmd
}

func (a *app) checkCommand() *cobra.Command {
	return &cobra.Command{
		Use: "check", Short: a.words.T("cli.check"), Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			health, err := store.Check(cmd.Context(), a.dbPath)
			out := a.healthOf(a.dbPath, health)
			switch {
			case err != nil:
				return err
			case len(out.Faults) == 0 && health.Outdated:
				return a.answer(out, a.words.T("cli.check.outdated", "path", a.dbPath, "format", health.Format))
			case len(out.Faults) == 0:
				return a.answer(out, a.words.T("cli.check.sound", "count", health.Records, "path", a.dbPath))
			}
			out.Error = &errorJSON{store.CodeBadDatabase, a.words.T("cli.check.unsound", "path", a.dbPath)}
			if err := a.answer(out, strings.Join(out.Faults, "\n")+"\n\n"+out.Error.Message); err != nil {
				return err
			}
			return errReported
		},
	}
}

// backupFlags adds the flags of daily backups, and returns a function that gives their keeper; nil if they are off.
func (a *app) backupFlags(cmd *cobra.Command) func() *backups.Keeper {
	folder := cmd.Flags().String("backup-dir", "", a.words.T("cli.flag.backup_dir"))
	keep := cmd.Flags().Uint16("backup-keep", 14, a.words.T("cli.flag.backup_keep"))
	return func() *backups.Keeper {
		if *keep == 0 {
			return nil
		}
		return backups.New(a.dbPath, *folder, int(*keep))
	}
}

// keepBackups runs a keeper, if there is one, until ctx ends or stop is called.
func keepBackups(ctx context.Context, keeper *backups.Keeper, log *slog.Logger) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	var running sync.WaitGroup
	if keeper != nil {
		running.Go(func() { keeper.Run(ctx, log) })
	}
	return func() {
		cancel()
		running.Wait()
	}
}
