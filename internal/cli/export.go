package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/roster/roster/internal/app"
	"github.com/roster/roster/internal/userfile"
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
	return e.openToRead(ctx, func(node *app.App) error {
		writer, err := c.writer(e)
		if err != nil {
			return err
		}
		withFactor, err := node.Directory.Export(ctx, c.WithHashes, writer.Write)
		if withFactor > 0 {
			fmt.Fprintf(e.Err, "Users with a second factor: %d. An export leaves factors out; roster backup keeps them.\n", withFactor)
		}
		if c.Format == "dagu" {
			fmt.Fprintln(e.Err, "A user whose role Dagu lacks is written as a disabled viewer, so that they gain nothing there.")
		}
		return errors.Join(err, writer.Close())
	})
}

func (c Export) writer(e *Environment) (userfile.Writer, error) {
	switch c.Format {
	case "dagu":
		return userfile.NewDaguFolder(c.Folder)
	case "csv":
		return userfile.NewCSV(e.Out, c.WithHashes), nil
	default:
		return userfile.NewJSONLines(e.Out), nil
	}
}
