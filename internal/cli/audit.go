package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/roster/roster/internal/app"
	"github.com/roster/roster/internal/storage/store"
)

// VerifyAudit checks the chain of the audit log.
type VerifyAudit struct {
	Head string `placeholder:"NUMBER:HASH" help:"A head that an earlier run printed. The log must still hold it."`
}

// Run prints the head, or fails with the first entry that is wrong.
func (c VerifyAudit) Run(ctx context.Context, e *Environment) error {
	var kept store.Position
	if _, err := fmt.Sscanf(c.Head, "%d:%s", &kept.Seq, &kept.Hash); c.Head != "" && (err != nil || kept.Seq < 1) {
		return errors.New("--head must be NUMBER:HASH, as an earlier run printed it")
	}
	return e.findData(ctx, func(data *app.Data) error {
		head, err := data.Changes.Verify(ctx, kept)
		if err == nil {
			fmt.Fprintf(e.Out, "The audit log is whole.\nHead: %d:%s\n", head.Seq, head.Hash)
		}
		return err
	})
}
