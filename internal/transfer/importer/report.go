package importer

import (
	"fmt"
	"strings"

	"github.com/roster/roster/internal/transfer/userfile"
	"github.com/roster/roster/models"
)

const (
	keptProblems = 1000
	previewRows  = 20
	namesInANote = 10
)

func problemIn(source *userfile.Row, field, message string) *models.ImportProblem {
	field, _, _ = strings.Cut(field, ".")
	return &models.ImportProblem{Row: source.Place, Column: models.NilIfEmpty(source.Column(field)), Message: message}
}

// tally counts the row's outcome and lists its problems.
func (r *run) tally(row *pending) {
	report := r.report
	switch row.outcome {
	case models.RowCreated:
		report.Created++
	case models.RowUpdated:
		report.Updated++
	case models.RowUnchanged:
		report.Unchanged++
	case models.RowSkipped:
		report.Skipped++
	case models.RowInvalid:
		report.Invalid++
	}
	problems := row.source.Problems
	for _, violation := range row.problems {
		problems = append(problems, problemIn(row.source, violation.Field, violation.Message))
	}
	for _, problem := range problems {
		report.ProblemCount++
		if len(report.Problems) < keptProblems {
			report.Problems = append(report.Problems, problem)
		}
		if r.watcher.Problem != nil {
			r.watcher.Problem(problem)
		}
	}
}

func (r *run) preview(row *pending) {
	if len(r.report.Preview) == previewRows {
		return
	}
	r.report.Preview = append(r.report.Preview, &models.ImportedRow{
		Row: row.source.Place, Username: row.Username, Email: row.Email, Name: row.ShownName(), Role: row.Role, Outcome: row.outcome,
	})
}

func (r *run) catalogNotes() (notes []string) {
	for _, kind := range []models.TargetKind{models.TargetRole, models.TargetGroup, models.TargetPermission} {
		names := r.created[kind]
		if len(names) == 0 {
			continue
		}
		listed := strings.Join(names[:min(len(names), namesInANote)], ", ")
		if len(names) > namesInANote {
			listed += fmt.Sprintf(" and %d more", len(names)-namesInANote)
		}
		notes = append(notes, fmt.Sprintf("New %ss, which give nothing until you say so: %s.", kind, listed))
	}
	return notes
}
