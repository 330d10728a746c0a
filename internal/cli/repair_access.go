package cli

import (
	"context"
	"fmt"

	"github.com/roster/roster/internal/app"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// ResetPassword lets a locked-out operator back in. The password is never an
// argument, which the shell's history and the process list would show.
type ResetPassword struct {
	Login string `arg:"" help:"Username or email."`
}

// Run sets the password, ends the user's sessions and lifts their throttle.
func (c ResetPassword) Run(ctx context.Context, e *Environment) error {
	return e.onNode(ctx, app.OpenExisting, func(node *app.App) error {
		account, err := findAccount(ctx, node, c.Login)
		if err != nil {
			return err
		}
		password, err := e.readHidden(ctx, "password")
		if err != nil {
			return err
		}
		change, err := node.Passwords.Reset(models.WithActor(ctx, models.SystemActor), account.ID, password, false)
		if err != nil {
			return err
		}
		fmt.Fprintf(e.Out, "Reset the password of %s. Sessions ended: %d.\n", c.Login, change.SessionsEnded)
		if !account.Active {
			fmt.Fprintln(e.Out, "The account is disabled: an admin must enable it before it can sign in.")
		}
		return nil
	})
}

func findAccount(ctx context.Context, node *app.App, login string) (*store.Credentials, error) {
	account, err := node.Store.Read(ctx).CredentialsByLogin(login)
	if account == nil && err == nil {
		return nil, fmt.Errorf("no user signs in as %q in %s", login, node.Store.Name)
	}
	return account, err
}

// ClearFactors lets in an operator who has lost their second factor.
type ClearFactors struct {
	Login string `arg:"" help:"Username or email."`
}

// Run removes all the user's second factors.
func (c ClearFactors) Run(ctx context.Context, e *Environment) error {
	return e.onNode(ctx, app.OpenExisting, func(node *app.App) error {
		account, err := findAccount(ctx, node, c.Login)
		if err != nil {
			return err
		}
		removed, err := node.Factors.Remove(models.WithActor(ctx, models.SystemActor), account.ID, nil)
		if err == nil {
			fmt.Fprintf(e.Out, "Second factors removed from %s: %d.\n", c.Login, removed)
		}
		return err
	})
}
