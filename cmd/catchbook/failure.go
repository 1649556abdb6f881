package main

import (
	"errors"
	"io/fs"
	"slices"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/assessment/phrase"
)

// The exit codes.
const (
	exitDone    = 0
	exitRefused = 1
	exitUsage   = 2
)

// codeUsage is the code of a refusal that exits with exitUsage.
const codeUsage = "usage"

// errReported ends a command that has already printed why it refused, with more detail than fail would.
var errReported = errors.New("already reported")

// errorJSON is the value of the key "error" in the output of a command that refused.
type errorJSON struct {
	Code    string `json:"code"`
	Message string `json:"message"`
}

// describe puts an error into words. The user is the operator, so an internal error is shown whole.
func (a *app) describe(err error) errorJSON {
	code, message := a.words.Error(err)
	if code != "internal" {
		return errorJSON{code, message}
	}
	if file, ok := errors.AsType[*fs.PathError](err); ok {
		return errorJSON{"bad_file", a.words.T("cli.bad_file", "path", file.Path, "why", file.Err.Error())}
	}
	return errorJSON{code, a.words.T("cli.internal", "why", err.Error())}
}

// fail reports a command's error and returns the exit code.
func (a *app) fail(cmd *cobra.Command, args []string, err error) int {
	if errors.Is(err, errReported) {
		return exitCode(phrase.CodeOf(err))
	}
	if !a.started {
		err = phrase.Refuse(codeUsage, "cli.usage", "why", err.Error(), "command", cmd.CommandPath())
	}
	described := a.describe(err)
	// A bad flag stops the parsing before --json is reached.
	if !a.json && !slices.Contains(args, "--json") || a.printJSON(struct {
		Error errorJSON `json:"error"`
	}{described}) != nil {
		_ = printLines(a.stderr, described.Message) // there is nowhere left to report a failure
	}
	return exitCode(described.Code)
}

func exitCode(refusal string) int {
	if refusal == codeUsage {
		return exitUsage
	}
	return exitRefused
}
