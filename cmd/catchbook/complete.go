package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/annual"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/messages"
)

// addCompletions teaches the shell the arguments and flag values of cmd and the commands below it.
// It never opens the database, since opening may upgrade it.
func addCompletions(cmd *cobra.Command) {
	if usage := strings.Fields(cmd.Use); len(usage) > 1 && usage[1] == "KIND" {
		cmd.ValidArgsFunction = completeKind
	}
	for name, complete := range flagCompletions(cmd.Name()) {
		if cmd.Flags().Lookup(name) != nil || cmd.PersistentFlags().Lookup(name) != nil {
			_ = cmd.RegisterFlagCompletionFunc(name, complete) // it fails only for a flag that is missing or done already
		}
	}
	for _, below := range cmd.Commands() {
		addCompletions(below)
	}
}

func flagCompletions(command string) map[string]cobra.CompletionFunc {
	all := map[string]cobra.CompletionFunc{
		"role": oneOf(logbook.Roles), "method": oneOf(methodNames), "kind": oneOf(annual.Kinds), "weight-unit": oneOf(logbook.WeightUnits),
		"lang": oneOf(messages.Languages), "language": oneOf(messages.Languages),
		"date-order": oneOf(func() []string { return []string{"dmy", "mdy"} }),
		"paper":      oneOf(document.Papers),
		"log-format": cobra.FixedCompletions(logFormats, cobra.ShellCompDirectiveNoFileComp),
		"log-level":  cobra.FixedCompletions(logLevels, cobra.ShellCompDirectiveNoFileComp),
	}
	if command == "assess" || command == "table" {
		all["set"], all["vary"], all["data"], all["annual"] = completeOption, completeOption, completeTable, completeTable
	}
	return all
}

func oneOf[T ~string](list func() []T) cobra.CompletionFunc {
	return func(*cobra.Command, []string, string) (names []string, _ cobra.ShellCompDirective) {
		for _, name := range list() {
			names = append(names, string(name))
		}
		return names, cobra.ShellCompDirectiveNoFileComp
	}
}

func methodNames() (names []string) {
	for _, m := range catalog.All() {
		names = append(names, m.Name)
	}
	return names
}

func completeKind(cmd *cobra.Command, args []string, _ string) (names []string, _ cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	for _, kind := range logbook.Kinds() {
		names = append(names, kind.Name)
	}
	if cmd.Name() == "import" {
		names = append(names, "queue")
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

// typedMethod returns the method named so far, or else one with no options or tables.
func typedMethod(cmd *cobra.Command, args []string) *assessment.Method {
	name, err := cmd.Flags().GetString("method")
	if err != nil && len(args) > 0 {
		name = args[0]
	}
	if method, err := catalog.Find(name); err == nil {
		return method
	}
	return &assessment.Method{}
}

// completeOption offers "NAME=", and after that the option's choices.
func completeOption(cmd *cobra.Command, args []string, typed string) (offers []string, _ cobra.ShellCompDirective) {
	method := typedMethod(cmd, args)
	name, _, named := strings.Cut(typed, "=")
	if !named {
		for _, option := range method.Options {
			offers = append(offers, option.Name+"=")
		}
		return offers, cobra.ShellCompDirectiveNoSpace | cobra.ShellCompDirectiveNoFileComp
	}
	option, _ := method.Option(name)
	choices := option.Choices
	if option.Type == assessment.Boolean {
		choices = []string{"true", "false"}
	}
	for _, choice := range choices {
		offers = append(offers, name+"="+choice)
	}
	return offers, cobra.ShellCompDirectiveNoFileComp
}

// completeTable offers "NAME=", and after that leaves the shell to offer files.
func completeTable(cmd *cobra.Command, args []string, typed string) (offers []string, _ cobra.ShellCompDirective) {
	if strings.Contains(typed, "=") {
		return nil, cobra.ShellCompDirectiveDefault
	}
	for _, table := range typedMethod(cmd, args).Tables {
		offers = append(offers, table.Name+"=")
	}
	return offers, cobra.ShellCompDirectiveNoSpace | cobra.ShellCompDirectiveNoFileComp
}
