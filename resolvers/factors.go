package resolvers

import (
	"context"

	"github.com/roster/roster/models"
)

func (r mutationResolver) CompleteLogin(ctx context.Context, challenge string, answer models.FactorAnswer) (*models.SignIn, error) {
	return r.SignIn.CompleteLogin(ctx, challenge, answer)
}

func (r mutationResolver) SendLoginCode(ctx context.Context, challenge string) (bool, error) {
	return true, r.SignIn.SendLoginCode(ctx, challenge)
}

func (r mutationResolver) BeginPasskeyLogin(ctx context.Context) (*models.Challenge, error) {
	return r.SignIn.BeginPasskeyLogin(ctx)
}

func (r mutationResolver) CompletePasskeyLogin(ctx context.Context, challenge string, credential models.Object, tokenStyle models.TokenStyle) (*models.SignIn, error) {
	return r.SignIn.CompletePasskeyLogin(ctx, challenge, credential, tokenStyle)
}

func (r mutationResolver) BeginEnrollment(ctx context.Context, userID string, input models.EnrollmentInput, currentPassword *string) (*models.Enrollment, error) {
	ctx, err := r.SignIn.Confirm(ctx, currentPassword)
	if err != nil {
		return nil, err
	}
	return r.Services.Factors.BeginEnrollment(ctx, userID, input)
}

func (r mutationResolver) FinishEnrollment(ctx context.Context, userID string, answer models.FactorAnswer) (*models.EnrolledFactor, error) {
	return r.Services.Factors.FinishEnrollment(ctx, userID, answer)
}

func (r mutationResolver) RemoveSecondFactors(ctx context.Context, userID string, factorID, currentPassword *string) (int, error) {
	ctx, err := r.SignIn.Confirm(ctx, currentPassword)
	if err != nil {
		return 0, err
	}
	return r.Services.Factors.Remove(ctx, userID, factorID)
}

func (r mutationResolver) RenewBackupCodes(ctx context.Context, currentPassword *string) ([]string, error) {
	ctx, err := r.SignIn.Confirm(ctx, currentPassword)
	if err != nil {
		return nil, err
	}
	return r.Services.Factors.RenewBackupCodes(ctx)
}

func (r userResolver) MustEnroll(ctx context.Context, user *models.User) (bool, error) {
	return fromCatalog(ctx, r.Resolver, user, (*models.Catalog).MustEnroll)
}

func (r userResolver) SecondFactors(ctx context.Context, user *models.User) ([]*models.Factor, error) {
	return nonNil(ofUser("factors", r.Services.Factors.List).load(ctx, r.Resolver, user))
}

func (r userResolver) BackupCodesRemaining(ctx context.Context, user *models.User) (*int, error) {
	count, err := ofUser("backupCodes", r.Services.Factors.BackupCodeCounts).load(ctx, r.Resolver, user)
	return &count, err
}
