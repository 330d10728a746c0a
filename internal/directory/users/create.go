// Package users holds the rules for creating and editing users, and finds them.
package users

import (
	"context"
	"errors"
	"strings"

	"github.com/roster/roster/internal/auth/passwords"
	"github.com/roster/roster/internal/auth/passwords/policy"
	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/directory/email"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Service creates and edits users.
type Service struct {
	Directory *directory.Directory
	Store     *store.Store
	Passwords *passwords.Service
	Email     *email.Service
}

// Create adds a user. Without a password they cannot sign in until one is set.
func (s *Service) Create(ctx context.Context, input models.NewUser) (*models.User, error) {
	return s.create(ctx, input, s.Passwords.Check("password", input.Password), CheckCreate)
}

// create checks the input before it spends time on the hash, and again
// under the lock. admit may refuse or amend the user.
func (s *Service) create(ctx context.Context, input models.NewUser, passwordProblems models.Violations, admit func(*directory.Write, *models.User) error) (*models.User, error) {
	catalog, err := s.Directory.Catalog(ctx)
	if err != nil {
		return nil, err
	}
	if _, problems := buildUser(input, catalog, input.CreateMissing); len(problems)+len(passwordProblems) > 0 {
		return nil, append(problems, passwordProblems...).Err()
	}
	var hash string
	if input.Password != nil {
		if hash, err = s.Passwords.Hasher.Hash(ctx, *input.Password); err != nil {
			return nil, err
		}
	}

	return directory.WriteResult(ctx, s.Directory, func(w *directory.Write) (*models.User, error) {
		if err := createMissing(w, input.AccessFields()); err != nil {
			return nil, err
		}
		user, problems := buildUser(input, w.Catalog, false)
		if problems != nil {
			return nil, problems.Err()
		}
		if err := admit(w, user); err != nil {
			return nil, err
		}
		var err error
		if input.Username == nil {
			if user.Username, err = FreeUsername(w, user.Username); err != nil {
				return nil, err
			}
		}
		if hash == "" {
			err = w.SaveUser(models.ActionUserCreate, nil, user, nil)
		} else {
			err = passwords.Save(w, models.ActionUserCreate, nil, user, hash)
		}
		if err != nil || !input.SendWelcome {
			return user, err
		}
		return user, s.Passwords.Welcome(w, user)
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

// createMissing creates the groups and permissions that a patch names, if it asks for that.
func createMissing(w *directory.Write, patch models.UserPatch) error {
	if !patch.CreateMissing {
		return nil
	}
	var problems models.Violations
	var grants []string
	groups := patch.Groups.Value()
	if patch.Access != nil {
		grants = patch.Access.Grants.Value()
	}
	for _, name := range groups {
		problems.CheckName("groups", strings.TrimSpace(name), models.MaxGroupNameLength)
	}
	for _, name := range grants {
		problems.CheckPermissionName("access.grants", name)
	}
	if !problems.CheckCount("groups", len(groups)) || !problems.CheckCount("access.grants", len(grants)) || problems != nil {
		return problems.Err()
	}
	missing := directory.NewMissingNames(w.Catalog)
	// Whoever may not manage groups is told that the group is unknown.
	if w.Actor.Can(models.PermGroupManage) {
		missing.AddGroups(groups)
	}
	missing.AddPermissions(grants)
	return w.CreateEmpty(missing.Sorted())
}

var errAdminExists = errors.New("an admin exists")

// SetupRequired reports whether no user exists yet.
func (s *Service) SetupRequired(ctx context.Context) (bool, error) {
	found, err := s.Store.Read(ctx).AnyUser()
	return !found, err
}

// CreateFirstAdmin adds an admin, provided that no user exists.
func (s *Service) CreateFirstAdmin(ctx context.Context, input models.SetupInput) (*models.User, error) {
	admin := newAdmin(input.Username, input.Password)
	admin.Email = input.Email
	ctx = models.WithActor(ctx, models.SystemActor)
	return s.create(ctx, admin, s.Passwords.Check("password", admin.Password), func(w *directory.Write, _ *models.User) error {
		found, err := w.Read.AnyUser()
		if found {
			return models.ErrSetupDone
		}
		return err
	})
}

// EnsureAdmin adds an admin if none exists, and otherwise returns nil. A
// password below the policy is taken, but must be changed at the first sign-in.
func (s *Service) EnsureAdmin(ctx context.Context, username, firstPassword string) (*models.User, error) {
	if found, err := s.Store.Read(ctx).AnyAdmin(); found || err != nil {
		return nil, err
	}
	ctx = models.WithActor(ctx, models.SystemActor)
	lenient := policy.Policy{MinLength: 1}
	user, err := s.create(ctx, newAdmin(username, firstPassword), lenient.Check("password", firstPassword), func(w *directory.Write, user *models.User) error {
		user.MustChangePassword = s.Passwords.Check("password", &firstPassword) != nil
		found, err := w.Read.AnyAdmin()
		if found {
			return errAdminExists
		}
		return err
	})
	if errors.Is(err, errAdminExists) {
		return nil, nil
	}
	return user, err
}

func newAdmin(username, firstPassword string) models.NewUser {
	return models.NewUser{Username: &username, Password: &firstPassword, Role: new(models.AdminRole), Active: true}
}
