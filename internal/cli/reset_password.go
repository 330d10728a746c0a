package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/term"

	"github.com/roster/roster/internal/app"
	"github.com/roster/roster/internal/store"
	"github.com/roster/roster/models"
)

// ResetPassword lets a locked-out operator back in. The password is never an
// argument, which the shell's history and the process list would show.
type ResetPassword struct {
	Login string `arg:"" help:"Username or email."`
}

// Run sets the password, ends the user's sessions and lifts their throttle.
func (c ResetPassword) Run(ctx context.Context, e *Environment) error {
	return e.openExisting(ctx, func(node *app.App) error {
		account, err := findAccount(ctx, node, c.Login)
		if err != nil {
			return err
		}
		password, err := e.readPassword(ctx)
		if err != nil {
			return err
		}
		change, err := node.Directory.ResetPassword(models.WithActor(ctx, models.SystemActor), account.ID, password, false)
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

func (e *Environment) readPassword(ctx context.Context) (string, error) {
	terminal := int(e.In.Fd())
	state, err := term.GetState(terminal)
	if err != nil {
		line, err := bufio.NewReader(e.In).ReadString('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return "", err
		}
		return strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r"), nil
	}

	var typed [2][]byte
	done := make(chan error, 1)
	go func() {
		var err error
		for i, prompt := range []string{"New password: ", "Again: "} {
			if err == nil {
				fmt.Fprint(e.Err, prompt)
				typed[i], err = term.ReadPassword(terminal)
				fmt.Fprintln(e.Err)
			}
		}
		done <- err
	}()
	select {
	case <-ctx.Done():
		// An interrupted prompt must not leave the terminal without its echo.
		return "", errors.Join(errors.New("interrupted; nothing was changed"), term.Restore(terminal, state))
	case err := <-done:
		if err == nil && string(typed[0]) != string(typed[1]) {
			err = errors.New("the two passwords differ; nothing was changed")
		}
		return string(typed[0]), err
	}
}
