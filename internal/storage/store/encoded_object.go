package store

import (
	"database/sql"

	"github.com/roster/roster/models"
)

// encodedObject reads a JSON column as a models.EncodedObject.
type encodedObject struct{ models.Object }

func (o *encodedObject) Scan(stored any) error {
	var text sql.Null[[]byte]
	err := text.Scan(stored)
	if err == nil {
		o.Object, err = models.EncodedObject(text.V)
	}
	return err
}
