package cli

import (
	"context"
	"fmt"

	"golang.org/x/term"

	"github.com/roster/roster/internal/app"
	"github.com/roster/roster/internal/storage/secret"
)

// ChangeSecret replaces the secret. The new one is never an argument, which the
// shell's history and the process list would show.
type ChangeSecret struct{}

// Run changes the secret, and says what is left for the operator to do.
func (ChangeSecret) Run(ctx context.Context, e *Environment) error {
	return e.onNode(ctx, app.OpenExisting, func(node *app.App) error {
		text, err := e.readNewSecret(ctx)
		if err != nil {
			return err
		}
		change, err := node.ChangeSecret(ctx, text)
		if err != nil {
			return err
		}
		fmt.Fprintf(e.Out, "Changed the secret of %s.\n", node.Store.Name)
		if change.OldFile != "" {
			fmt.Fprintf(e.Out, "The new secret is in %s, and the old one in %s.\n", change.Source, change.OldFile)
		} else {
			fmt.Fprintf(e.Out, "Put the new secret in %s.\n", change.Source)
		}
		fmt.Fprintln(e.Out, "Restart every node with it: until then they refuse requests.")
		fmt.Fprintln(e.Out, "Earlier backups need the old secret, so take a new one.")
		return nil
	})
}

// readNewSecret reads standard input as ROSTER_SECRET_FILE will read the same file.
func (e *Environment) readNewSecret(ctx context.Context) (string, error) {
	if term.IsTerminal(int(e.In.Fd())) {
		return e.readHidden(ctx, "secret")
	}
	text, err := secret.ReadText(e.In)
	if err != nil {
		return "", fmt.Errorf("the new secret on standard input: %w", err)
	}
	return secret.TrimNewline(text), nil
}
