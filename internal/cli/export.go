package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/roster/roster/internal/app"
	"github.com/roster/roster/internal/transfer/exporter"
	"github.com/roster/roster/internal/transfer/userfile"
	"github.com/roster/roster/models"
)

// Export writes all users in a form that imports back.
type Export struct {
	Folder     string `arg:"" optional:"" type:"path" help:"For the format dagu, the folder to write."`
	Format     string `default:"jsonl" enum:"jsonl,csv,dagu" help:"jsonl or csv, on standard output, or dagu."`
	WithHashes bool   `help:"Include the password hashes."`
}

// Run exports.
func (c Export) Run(ctx context.Context, e *Environment) error {
	if (c.Format == "dagu") != (c.Folder != "") {
		return errors.New("the format dagu needs a folder; the others write to standard output")
	}
	return e.onNode(ctx, app.OpenExisting, func(node *app.App) error {
		switch c.Format {
		case "dagu":
			return c.toFolder(ctx, e, node)
		case "csv":
			return c.toOutput(ctx, e, node, userfile.NewCSV(e.Out, c.WithHashes))
		default:
			return c.toOutput(ctx, e, node, userfile.NewJSONLines(e.Out))
		}
	})
}

func (c Export) toOutput(ctx context.Context, e *Environment, node *app.App, writer userfile.Writer) error {
	if err := c.writeAll(ctx, e, node, writer); err != nil {
		return fmt.Errorf("the export is incomplete, so discard its output: %w", err)
	}
	return nil
}

func (c Export) toFolder(ctx context.Context, e *Environment, node *app.App) error {
	folder, err := userfile.NewDaguFolder(c.Folder)
	if err != nil {
		return fmt.Errorf("%s: %w", c.Folder, err)
	}
	if err := c.writeAll(ctx, e, node, folder); err != nil {
		if leftOver := folder.Discard(); leftOver != nil {
			return fmt.Errorf("the export failed, and part of it is left in %s: %w", c.Folder, errors.Join(err, leftOver))
		}
		return fmt.Errorf("the export failed, and its files were removed: %w", err)
	}
	if folder.Disabled > 0 {
		fmt.Fprintf(e.Err, "Users written as disabled viewers: %d. Dagu lacks their role or their denials, and they must gain nothing there.\n", folder.Disabled)
	}
	if folder.ForeignHashes > 0 {
		fmt.Fprintf(e.Err, "Users whose hash is not plain bcrypt: %d. They need a new password in Dagu.\n", folder.ForeignHashes)
	}
	return nil
}

// writeAll closes the writer only if every user was written.
func (c Export) writeAll(ctx context.Context, e *Environment, node *app.App, writer userfile.Writer) error {
	withFactor, err := exporter.Run(models.WithActor(ctx, models.SystemActor), node.Directory, node.Store.Read(ctx), c.WithHashes, writer.Write)
	if err != nil {
		return err
	}
	if err := writer.Close(); err != nil {
		return err
	}
	if withFactor > 0 {
		fmt.Fprintf(e.Err, "Users with a second factor: %d. An export leaves factors out, so they come back without; roster backup keeps them.\n", withFactor)
	}
	return nil
}
