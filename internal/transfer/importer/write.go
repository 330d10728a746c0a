package importer

import (
	"context"
	"errors"
	"fmt"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

var (
	errFileResized = models.BadRequest("The number of rows in the file changed while it was being imported.")
	errInterrupted = models.NewError(models.CodeUnavailable, "INTERRUPTED", "It was interrupted.")
)

// write stores the rows that the check found new or changed. The report counts
// a row as created or updated only once its batch is committed.
func (r *run) write(ctx context.Context) error {
	report := r.report
	report.Unwritten = report.Created + report.Updated
	report.Created, report.Updated = 0, 0
	r.writing = true

	if err := r.writeRows(ctx); err != nil {
		report.Written = report.Created+report.Updated > 0
		// A cancelled transaction can also fail as if the database were away.
		if errors.Is(ctx.Err(), context.Canceled) && !errors.Is(err, store.ErrUnconfirmed) {
			err = errInterrupted
		}
		return stopped(report, err)
	}
	report.Written = true
	return nil
}

func (r *run) writeRows(ctx context.Context) error {
	var last []*pending
	read := 0
	inTurn := func(row *pending) (bool, error) {
		read++
		if read > len(r.plan.steps) {
			return false, errFileResized
		}
		step := r.plan.steps[row.position]
		if step == leaveOut {
			return false, ctx.Err()
		}
		r.prepare(row)
		if step == writeLast {
			last = append(last, row)
		}
		return step == writeInTurn, nil
	}
	if err := r.pass(ctx, inTurn, r.writeBatch); err != nil {
		return err
	}
	if read < len(r.plan.steps) {
		return errFileResized
	}
	return r.writeBatch(ctx, last)
}

func (r *run) writeBatch(ctx context.Context, batch []*pending) error {
	if len(batch) == 0 {
		return nil
	}
	err := r.submit(ctx, batch)
	if errors.Is(err, store.ErrUnconfirmed) {
		r.report.Notes = append(r.report.Notes, fmt.Sprintf("Up to %d of the rows that count as not written may be stored: their commit was not confirmed.", len(batch)))
	}
	changed := errors.Is(err, errChangedSinceCheck)
	for _, row := range batch {
		if err == nil || (changed && row.outcome == models.RowInvalid) {
			r.report.Unwritten--
			r.tally(row)
		}
	}
	return err
}

// stopped keeps the error's code, and has its message say what was written.
func stopped(report *models.ImportReport, err error) error {
	written := "before it wrote anything"
	doubt := errors.Is(err, store.ErrUnconfirmed)
	if report.Written || doubt {
		written = fmt.Sprintf("after it wrote %d new and %d updated users", report.Created, report.Updated)
	}
	if doubt {
		written += ", and perhaps one more batch"
	}
	shown := *models.Shown(err)
	if shown.Code == models.CodeInternal {
		// The usual message speaks of a request, and a command has none.
		shown.Message = "Something went wrong."
	}
	shown.Message = fmt.Sprintf("The import stopped %s. %s Run it again to go on.", written, shown.Message)
	return &shown
}
