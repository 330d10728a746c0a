package directory

import (
	"cmp"
	"context"
	"strconv"

	"github.com/roster/roster/models"
)

// roomForNumber is how much of a long username gives way to a number.
const roomForNumber = 8

// CreateUser adds a user. Without a password they cannot sign in until one is set.
func (d *Directory) CreateUser(ctx context.Context, input models.NewUser) (*models.User, error) {
	return d.createUser(ctx, input, d.checkPassword("password", input.Password), func(w *Write, user *models.User) error {
		return w.checkCreate(user)
	})
}

// createUser checks the input before it spends time on the hash, and again
// under the lock. admit may refuse or amend the user.
func (d *Directory) createUser(ctx context.Context, input models.NewUser, passwordProblems models.Violations, admit func(*Write, *models.User) error) (*models.User, error) {
	catalog, err := d.Catalog(ctx)
	if err != nil {
		return nil, err
	}
	if _, problems := buildUser(input, catalog, input.CreateMissing); len(problems)+len(passwordProblems) > 0 {
		return nil, append(problems, passwordProblems...).Err()
	}
	var hash string
	if input.Password != nil {
		if hash, err = d.Hasher.Hash(ctx, *input.Password); err != nil {
			return nil, err
		}
	}

	return WriteResult(ctx, d, func(w *Write) (*models.User, error) {
		err := w.createMissing(input.AccessFields())
		user, problems := buildUser(input, w.Catalog, false)
		if err := cmp.Or(err, problems.Err()); err != nil {
			return nil, err
		}
		if err := admit(w, user); err != nil {
			return nil, err
		}
		if input.Username == nil {
			if user.Username, err = w.freeUsername(user.Username); err != nil {
				return nil, err
			}
		}
		if hash == "" {
			err = w.SaveUser(models.ActionUserCreate, nil, user, nil)
		} else {
			err = w.saveWithPassword(models.ActionUserCreate, nil, user, hash)
		}
		if err != nil || !input.SendWelcome {
			return user, err
		}
		return user, w.welcome(user)
	})
}

// buildUser leaves out the role, groups and grants while what they name may yet be created.
func buildUser(input models.NewUser, catalog *models.Catalog, withoutAccess bool) (*models.User, models.Violations) {
	user := input.User()
	problems := user.Check()
	if input.Username == nil {
		// A username that came from a bad email is not a second fault.
		problems = problems.Without("username")
		if user.Email == nil {
			problems.Add("username", "required", "must be given when there is no email")
		}
	}
	if withoutAccess {
		return user, problems
	}
	return user, append(problems, input.AccessFields().Apply(user, catalog)...)
}

// freeUsername returns the name, with the lowest free number if it is taken.
func (w *Write) freeUsername(name string) (string, error) {
	taken, err := w.Read.NumberedLoginNames(name)
	if err != nil || !taken[models.NameKey(name)] {
		return name, err
	}
	if stem := models.CutBytes(name, models.MaxUsernameLength-roomForNumber); stem != name {
		return w.freeUsername(stem)
	}
	for number := 2; ; number++ {
		if numbered := name + strconv.Itoa(number); !taken[models.NameKey(numbered)] {
			return numbered, nil
		}
	}
}
