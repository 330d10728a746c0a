package store

import (
	"testing"

	"github.com/go-sql-driver/mysql"

	"github.com/roster/roster/models"
)

func TestMySQLErrorClasses(t *testing.T) {
	type class struct{ unavailable, retried, unwritable bool }
	for number, want := range map[uint16]class{
		1213: {unavailable: true, retried: true},
		1047: {unavailable: true},
		// The rest of the cluster may have committed it, so it must not run again.
		1180: {unavailable: true},
		1114: {unavailable: true, unwritable: true},
		1226: {unavailable: true},
		1290: {unavailable: true, unwritable: true},
		1836: {unavailable: true, unwritable: true},
		3100: {unavailable: true, unwritable: true},
		3101: {unavailable: true, retried: true},
		3169: {unavailable: true},
		1062: {},
		1146: {},
	} {
		err := translating{}.Translate(&mysql.MySQLError{Number: number})
		if got := (class{models.HasCode(err, models.CodeUnavailable), isTransient(err), isUnwritable(err)}); got != want {
			t.Errorf("error %d: %+v, want %+v", number, got, want)
		}
	}
}
