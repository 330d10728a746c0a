package users

import (
	"context"
	"errors"

	"github.com/roster/roster/internal/auth/passwords/policy"
	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/models"
)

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
