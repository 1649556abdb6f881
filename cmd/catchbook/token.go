package main

import (
	"slices"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports/document"
)

func (a *app) tokenCommand() *cobra.Command {
	return a.group("token", a.words.T("cli.token"), a.tokenAddCommand(), a.tokenListCommand(), a.tokenRevokeCommand())
}

func (a *app) tokenAddCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "add NAME", Short: a.words.T("cli.token.add"), Args: cobra.ExactArgs(1)}
	label := cmd.Flags().String("label", "", a.words.T("cli.flag.label"))
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withStore(cmd.Context(), func(s *store.Store) error {
			token, err := s.AddCredential(cmd.Context(), store.Token, args[0], *label, byOperator(""))
			if err != nil {
				return err
			}
			return a.answer(map[string]string{"token": token}, token)
		})
	}
	return cmd
}

type tokenJSON struct {
	ID      int64     `json:"id"`
	Label   string    `json:"label"`
	Created time.Time `json:"created"`
	Used    time.Time `json:"used,omitzero"`
}

// withTokens gives do the tokens of a user, who must exist.
func (a *app) withTokens(cmd *cobra.Command, name string, do func(*store.Store, []tokenJSON) error) error {
	return a.withStore(cmd.Context(), func(s *store.Store) error {
		if _, err := s.User(cmd.Context(), name); err != nil {
			return err
		}
		stored, err := s.Credentials(cmd.Context(), store.Token, name)
		if err != nil {
			return err
		}
		tokens := []tokenJSON{}
		for _, c := range stored {
			tokens = append(tokens, tokenJSON{ID: c.ID, Label: c.Label, Created: c.Created, Used: c.Used})
		}
		return do(s, tokens)
	})
}

func (a *app) tokenListCommand() *cobra.Command {
	return &cobra.Command{
		Use: "list NAME", Short: a.words.T("cli.token.list"), Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.withTokens(cmd, args[0], func(_ *store.Store, tokens []tokenJSON) error {
				return a.showList(map[string][]tokenJSON{"tokens": tokens}, "", a.tokenTable(tokens), a.words.T("account.no_tokens"))
			})
		},
	}
}

func (a *app) tokenTable(tokens []tokenJSON) (table document.Table) {
	for _, key := range []string{"cli.token.id", "cli.token.label", "cli.token.made", "cli.token.used"} {
		table.Columns = append(table.Columns, document.Column{Heading: a.words.T(key)})
	}
	for _, t := range tokens {
		used := a.words.T("cli.token.never")
		if !t.Used.IsZero() {
			used = logbook.DateOf(t.Used.Local()).String()
		}
		table.Rows = append(table.Rows, []string{strconv.FormatInt(t.ID, 10), t.Label, logbook.DateOf(t.Created.Local()).String(), used})
	}
	return table
}

func (a *app) tokenRevokeCommand() *cobra.Command {
	return &cobra.Command{
		Use: "revoke NAME ID", Short: a.words.T("cli.token.revoke"), Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.withTokens(cmd, args[0], func(s *store.Store, tokens []tokenJSON) error {
				at := slices.IndexFunc(tokens, func(t tokenJSON) bool { return strconv.FormatInt(t.ID, 10) == args[1] })
				if at < 0 { // the id is not repeated, in case the token itself was given
					return phrase.Refuse(logbook.CodeNotFound, "cli.token.not_found", "name", args[0])
				}
				if err := s.Revoke(cmd.Context(), args[0], tokens[at].ID, byOperator("")); err != nil {
					return err
				}
				return a.answer(tokens[at], a.words.T("cli.token.revoked"))
			})
		},
	}
}
