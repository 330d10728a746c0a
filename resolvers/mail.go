package resolvers

import (
	"context"
	"time"

	"github.com/roster/roster/models"
)

func (r queryResolver) PasswordLinkExpiry(ctx context.Context, token string) (*time.Time, error) {
	return r.Services.Passwords.LinkExpiry(ctx, token)
}

func (r mutationResolver) RequestPasswordReset(ctx context.Context, email string) (bool, error) {
	return true, r.Services.Passwords.RequestReset(ctx, email)
}

func (r mutationResolver) SetPasswordByLink(ctx context.Context, token, newPassword string) (*models.PasswordChange, error) {
	return r.Services.Passwords.SetByLink(ctx, token, newPassword)
}

func (r mutationResolver) VerifyEmail(ctx context.Context, token string) (bool, error) {
	return true, r.Services.Email.Verify(ctx, token)
}

func (r mutationResolver) ResendEmailVerification(ctx context.Context) (bool, error) {
	return true, r.Services.Email.ResendVerification(ctx)
}

func (r mutationResolver) SendWelcomeMail(ctx context.Context, id string) (bool, error) {
	return true, r.Services.Passwords.SendWelcome(ctx, id)
}
