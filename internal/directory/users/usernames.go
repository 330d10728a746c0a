package users

import (
	"strconv"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/models"
)

// roomForNumber is how much of a long username gives way to a number.
const roomForNumber = 8

// Numbering finds free usernames. It keeps the last number that it tried for
// each name, so that many users of one name do not all start from 2.
type Numbering map[string]int

// Free returns the name or, if that is taken, the name with the next free number.
func (last Numbering) Free(name string, isTaken func(username string) (bool, error)) (string, error) {
	if taken, err := isTaken(name); !taken || err != nil {
		return name, err
	}
	if stem := stemOf(name); stem != name {
		return last.Free(stem, isTaken)
	}
	key := models.NameKey(name)
	for {
		last[key] = max(last[key], 1) + 1
		numbered := name + strconv.Itoa(last[key])
		if taken, err := isTaken(numbered); !taken || err != nil {
			return numbered, err
		}
	}
}

func stemOf(name string) string { return models.CutBytes(name, models.MaxUsernameLength-roomForNumber) }

// FreeUsername is Numbering.Free against the stored users.
func FreeUsername(w *directory.Write, name string) (string, error) {
	if taken, err := IsAnothersLogin(w, name, ""); !taken {
		return name, err
	}
	taken, err := w.Read.NumberedLoginNames(stemOf(name))
	if err != nil {
		return "", err
	}
	taken[models.NameKey(name)] = true
	return Numbering{}.Free(name, func(username string) (bool, error) { return taken[models.NameKey(username)], nil })
}

// IsAnothersLogin reports whether anyone but that user signs in with the name.
func IsAnothersLogin(w *directory.Write, login, userID string) (bool, error) {
	owner, err := w.Read.CredentialsByLogin(login)
	return owner != nil && owner.ID != userID, err
}
