package store

import (
	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"github.com/roster/roster/internal/storage/secret"
)

const secretCheckSetting = "secret_check"

type setting struct{ Name, Value string }

// SecretCheck returns the stored check, or "" before the first start has made one.
func (r Reader) SecretCheck() (secret.Check, error) {
	row, err := first[setting](r.setting(secretCheckSetting))
	if row == nil {
		return "", err
	}
	return secret.Check(row.Value), nil
}

// AddSecretCheck stores a check, unless another node has just done so.
func (tx Tx) AddSecretCheck(check secret.Check) error {
	keep := clause.OnConflict{Columns: []clause.Column{{Name: "name"}}, DoUpdates: clause.AssignmentColumns([]string{"name"})}
	return tx.db.Clauses(keep).Create(&setting{secretCheckSetting, string(check)}).Error
}

// SetSecretCheck replaces the check.
func (tx Tx) SetSecretCheck(check secret.Check) error {
	return tx.setting(secretCheckSetting).UpdateColumn("value", string(check)).Error
}

func (r Reader) setting(name string) *gorm.DB { return r.db.Model(&setting{}).Where("name = ?", name) }
