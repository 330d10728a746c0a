package importer

import (
	"io"
	"strings"
	"testing"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

func TestAnUnconfirmedCommitIsNeverCalledUnwritten(t *testing.T) {
	err := stopped(&models.ImportReport{Unwritten: 5}, store.Unconfirmed(io.EOF))
	if !strings.Contains(err.Error(), "perhaps one more batch") || !models.HasCode(err, models.CodeUnavailable) {
		t.Errorf("got %v", err)
	}
}
