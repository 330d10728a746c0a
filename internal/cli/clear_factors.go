package cli

import (
	"context"
	"fmt"

	"github.com/roster/roster/internal/app"
	"github.com/roster/roster/models"
)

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
