package cli

import (
	"context"
	"errors"
	"fmt"
	"os"

	"golang.org/x/term"

	"github.com/roster/roster/internal/app"
)

// Backup copies the whole database.
type Backup struct {
	File string `arg:"" optional:"" help:"The file to write. Standard output if absent or -."`
}

// Run writes the backup. A file appears only once it is whole.
func (c Backup) Run(ctx context.Context, e *Environment) error {
	toOutput := c.File == "" || c.File == "-"
	if toOutput && term.IsTerminal(int(e.Out.Fd())) {
		return errors.New("name a file for the backup, or redirect standard output")
	}
	return e.findData(ctx, func(data *app.Data) (err error) {
		var users int
		if toOutput {
			users, err = data.Backup(ctx, e.Out)
		} else {
			users, err = data.BackUpTo(ctx, c.File)
		}
		if err == nil {
			fmt.Fprintf(e.Err, "Backed up %s. Users: %d. The secret is not in the backup: keep it too, as a restore needs it.\n", data.Store.Name, users)
		}
		return err
	})
}

// Restore loads a backup.
type Restore struct {
	File *os.File `arg:"" help:"A file made by roster backup, or - for standard input."`
}

// Run restores into a database without users.
func (c Restore) Run(ctx context.Context, e *Environment) error {
	defer c.File.Close()
	name, err := app.Restore(ctx, e.Config, c.File)
	if err == nil {
		fmt.Fprintf(e.Out, "Restored into %s.\n", name)
	}
	return withCause(err)
}
