package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports/document"
)

func (a *app) userCommand() *cobra.Command {
	return a.group("user", a.words.T("cli.user"), a.userAddCommand(), a.userListCommand(), a.userPasswordCommand(),
		a.userStateCommand("disable", true), a.userStateCommand("enable", false))
}

func (a *app) userAddCommand() *cobra.Command {
	var u logbook.User
	var role string
	cmd := &cobra.Command{Use: "add NAME --role ROLE", Short: a.words.T("cli.user.add"), Args: cobra.ExactArgs(1)}
	cmd.Flags().StringVar(&role, "role", "", a.words.T("cli.flag.role"))
	cmd.Flags().StringVar(&u.Vessel, "vessel", "", a.words.T("cli.flag.user_vessel"))
	cmd.Flags().StringSliceVar(&u.Fisheries, "fishery", nil, a.words.T("cli.flag.user_fishery"))
	cmd.Flags().StringVar(&u.Language, "language", "", a.words.T("cli.flag.user_language"))
	cobra.CheckErr(cmd.MarkFlagRequired("role"))
	readPassword := a.passwordFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		u.Name, u.Role = args[0], logbook.Role(strings.ToLower(role))
		if err := u.Check().Err(); err != nil { // before anyone types a password in vain
			return err
		}
		if err := checkLanguage(u.Language); err != nil {
			return err
		}
		password, err := readPassword()
		if err != nil {
			return err
		}
		return a.withNewStore(cmd.Context(), func(s *store.Store) error {
			if err := s.AddUser(cmd.Context(), &u, password, byOperator("")); err != nil {
				return err
			}
			return a.answer(u, a.words.T("cli.user.added", "name", u.Name, "role", string(u.Role)))
		})
	}
	return cmd
}

func (a *app) userPasswordCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "password NAME", Short: a.words.T("cli.user.password"), Args: cobra.ExactArgs(1)}
	readPassword := a.passwordFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withStore(cmd.Context(), func(s *store.Store) error {
			u, err := s.User(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			password, err := readPassword()
			if err != nil {
				return err
			}
			if err := s.SetPassword(cmd.Context(), u.Name, password, byOperator("")); err != nil {
				return err
			}
			return a.answer(u, a.words.T("cli.user.password_set", "name", u.Name))
		})
	}
	return cmd
}

func (a *app) userListCommand() *cobra.Command {
	return &cobra.Command{
		Use: "list", Short: a.words.T("cli.user.list"), Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return a.withStore(cmd.Context(), func(s *store.Store) error {
				users, err := s.Users(cmd.Context())
				if err != nil {
					return err
				}
				return a.show(map[string][]*logbook.User{"users": users}, document.Document{Blocks: []document.Block{a.userTable(users)}})
			})
		},
	}
}

func (a *app) userTable(users []*logbook.User) (table document.Table) {
	for _, key := range []string{"cli.heading.name", "users.role", "column.vessel", "users.fisheries", "users.state"} {
		table.Columns = append(table.Columns, document.Column{Heading: a.words.T(key)})
	}
	for _, u := range users {
		fisheries, state := a.words.T("users.all_fisheries"), a.words.T("users.active")
		if len(u.Fisheries) > 0 {
			fisheries = strings.Join(u.Fisheries, ", ")
		}
		if u.Disabled {
			state = a.words.T("users.disabled")
		}
		table.Rows = append(table.Rows, []string{u.Name, string(u.Role), u.Vessel, fisheries, state})
	}
	return table
}

func (a *app) userStateCommand(verb string, disabled bool) *cobra.Command {
	return &cobra.Command{
		Use: verb + " NAME", Short: a.words.T("cli.user." + verb), Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.withStore(cmd.Context(), func(s *store.Store) error {
				var user *logbook.User
				if err := s.EditUser(cmd.Context(), args[0], byOperator(""), func(u *logbook.User) { user, u.Disabled = u, disabled }); err != nil {
					return err
				}
				if disabled {
					return a.answer(user, a.words.T("cli.user.disabled", "name", user.Name))
				}
				return a.answer(user, a.words.T("cli.user.enabled", "name", user.Name))
			})
		},
	}
}
