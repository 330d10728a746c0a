package factors

import (
	"cmp"
	"context"
	"strings"

	"github.com/roster/roster/internal/auth/sessions"
	"github.com/roster/roster/internal/auth/ticket"
	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/models"
)

const maxFactors = 20

// FinishEnrollment turns the enrolment into a factor if the answer fits it.
func (s *Service) FinishEnrollment(ctx context.Context, userID string, answer models.FactorAnswer) (*models.EnrolledFactor, error) {
	pending, err := enrollments.Find(s.Store.Read(ctx), s.Keyring, userID, s.Clock.Now())
	if err != nil {
		return nil, err
	}
	clearAttempts, err := s.Throttle.CountCodeAttempt(ctx, "enrolment", userID)
	if err != nil {
		return nil, err
	}
	factor, err := s.provenFactor(userID, pending.Data, answer)
	if err != nil {
		return nil, err
	}
	enrolled := &models.EnrolledFactor{SecondFactor: factor}
	return enrolled, s.Directory.Write(ctx, func(w *directory.Write) error {
		if err := ticket.SpendAll(w.Raw, pending.Spend, clearAttempts); err != nil {
			return err
		}
		factor.CreatedAt = w.Now
		if err := s.add(w, factor, pending.Data.BackupCodeHashes); err != nil {
			return err
		}
		codes, err := w.Read.BackupCodes(userID)
		enrolled.BackupCodesRemaining = len(codes)
		return err
	})
}

// provenFactor reports a wrong answer as bad input: the caller's token is fine.
func (s *Service) provenFactor(userID string, pending pendingFactor, answer models.FactorAnswer) (*models.Factor, error) {
	factor := &models.Factor{ID: models.NewID(), UserID: userID, Method: pending.Method, Name: pending.Name}
	code := cleanCode(models.Text(answer.Code))
	value := pending.Value
	var proven bool
	switch pending.Method {
	case models.MethodTOTP:
		factor.Counter, proven = matchTOTP(value, code, s.Clock.Now())
	case models.MethodSMS:
		proven = secret.Equal(code, pending.SMSCode)
	default:
		if s.Passkeys == nil {
			return nil, errKeysOff
		}
		account, _ := s.keyAccount(userID, nil)
		credential, err := s.Passkeys.FinishRegistration(account, pending.Value, answer.Credential)
		if err != nil {
			return nil, models.Invalid("answer.credential", "refused", "was refused: %s", strings.TrimSuffix(models.Shown(err).Message, "."))
		}
		factor.CredentialKey = new(credentialKey(credential.ID))
		value = models.JSON(credential)
		proven = true
	}
	if !proven {
		return nil, models.Invalid("answer.code", "wrong", "is wrong")
	}
	s.sealFactor(factor, value)
	return factor, nil
}

// add gives a user a factor. A TOTP or a phone number replaces the one
// they had. Backup codes, if given, replace theirs.
func (s *Service) add(w *directory.Write, factor *models.Factor, backupCodeHashes []string) error {
	before, err := enrollee(w, factor.UserID)
	if err != nil {
		return err
	}
	_, kept, err := deleteFactors(w, before.ID, func(old *models.Factor) bool {
		return old.Method == factor.Method && old.Method != models.MethodSecurityKey
	})
	if kept >= maxFactors {
		return models.NewError(models.CodeConflict, "TOO_MANY_FACTORS", "A user may have at most %d second factors. Remove one first.", maxFactors)
	}
	if err != nil {
		return err
	}
	if err := w.Raw.AddFactors(factor); err != nil {
		return err
	}
	if backupCodeHashes != nil {
		if err := w.Raw.SetBackupCodes(before.ID, backupCodeHashes); err != nil {
			return err
		}
	}
	// Sessions that began on a password alone would otherwise become full ones now.
	if w.Catalog.MustEnroll(before) {
		if _, err := sessions.RevokeAll(w, before.ID, w.Actor.SessionID()); err != nil {
			return err
		}
	}
	user := before.Clone()
	user.MfaEnabledAt = cmp.Or(user.MfaEnabledAt, new(w.Now))
	if err := w.SaveUser(models.ActionFactorAdd, before, user, nil); err != nil {
		return err
	}
	return s.Email.Alert(w, user, "A second factor was added to your account.")
}
