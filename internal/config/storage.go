package config

import (
	"os"
	"path/filepath"
	"runtime"
	"unicode/utf8"

	"github.com/roster/roster/internal/storage/secret"
)

// Storage says where the data is.
type Storage struct {
	Database       string `placeholder:"URL" help:"MySQL as mysql://user:password@host:3306/db or a Go DSN, with commas between the hosts of a cluster. Unset means SQLite in the data folder."`
	DatabaseCAFile string `name:"database-ca-file" placeholder:"FILE" help:"PEM certificates to trust for MySQL instead of the system's. Setting it turns TLS on."`
	DataDir        string `placeholder:"FOLDER" help:"Folder for the SQLite file and the generated secret. Unset means roster in your data folder."`
	Secret         string `placeholder:"TEXT" help:"32 or more characters, the same on every node. Unset means one generated into the data folder."`
}

func (s *Storage) check(f *faults) {
	f.unless(s.Secret == "" || utf8.RuneCountInString(s.Secret) >= secret.MinLength, "ROSTER_SECRET must be at least %d characters long", secret.MinLength)
	f.unless(s.DatabaseCAFile == "" || s.Database != "", "ROSTER_DATABASE_CA_FILE needs ROSTER_DATABASE to name a MySQL database")
	if s.DataDir == "" && (s.Database == "" || s.Secret == "") {
		folder, err := userDataDir()
		f.unless(err == nil, "set ROSTER_DATA_DIR: there is no data folder for this account (%v)", err)
		s.DataDir = filepath.Join(folder, "roster")
	}
}

func userDataDir() (string, error) {
	if folder := os.Getenv("XDG_DATA_HOME"); folder != "" {
		return folder, nil
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return os.UserConfigDir()
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "share"), err
}
