package signin

import (
	"cmp"
	"context"
	"strings"
	"time"

	"github.com/roster/roster/internal/auth/ticket"
	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/outside/sms"
	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/models"
)

// pendingFactor takes effect only when its owner shows that it works.
type pendingFactor struct {
	Method models.FactorMethod
	Name   string
	// Value is the TOTP secret, the phone number or the WebAuthn state.
	Value            string
	SMSCode          string
	BackupCodeHashes []string
}

var (
	enrollments = ticket.Kind[pendingFactor]{Purpose: "enrolment", Life: 10 * time.Minute, Ended: models.ErrNoEnrollment}

	defaultFactorNames = map[models.FactorMethod]string{
		models.MethodTOTP: "Authenticator app", models.MethodSMS: "Phone", models.MethodSecurityKey: "Security key",
	}
)

// BeginEnrollment starts enrolling a factor, in place of any enrolment under way.
func (s *Service) BeginEnrollment(ctx context.Context, userID string, input models.EnrollmentInput) (*models.Enrollment, error) {
	pending, err := s.checkEnrollment(input)
	if err != nil {
		return nil, err
	}
	enrollment := &models.Enrollment{Method: input.Method}
	if err := s.prepareFactor(ctx, userID, &pending, enrollment); err != nil {
		return nil, err
	}
	err = s.Directory.Write(ctx, func(w *directory.Write) error {
		user, err := w.NoteEnrollment(userID, input.Method)
		if err != nil {
			return err
		}
		// One more key does not void the codes that the user has put away.
		if !user.MfaEnabled() || input.Method != models.MethodSecurityKey {
			enrollment.BackupCodes, pending.BackupCodeHashes = s.newBackupCodes(userID)
		}
		if input.Method == models.MethodSMS {
			if err := s.limitSMS(w.Raw, userID, pending.Value, "enrolment"); err != nil {
				return err
			}
		}
		enrollment.ExpiresAt = w.Now.Add(enrollments.Life)
		return enrollments.IssueFor(w.Raw, s.Keyring, userID, pending, w.Now)
	})
	if err == nil && input.Method == models.MethodSMS {
		err = s.sendCode(ctx, pending.Value, pending.SMSCode)
	}
	return enrollment, err
}

func (s *Service) checkEnrollment(input models.EnrollmentInput) (pendingFactor, error) {
	var problems models.Violations
	pending := pendingFactor{Method: input.Method, Name: cmp.Or(strings.TrimSpace(models.Text(input.DeviceName)), defaultFactorNames[input.Method])}
	problems.CheckLine("deviceName", pending.Name, models.MaxNameLength)
	switch {
	case input.Method == models.MethodBackupCode:
		problems.Add("method", "unknown", "must be TOTP, SMS or SECURITY_KEY: backup codes come with those")
	case input.Method == models.MethodSecurityKey && s.Passkeys == nil:
		return pending, errKeysOff
	case input.Method == models.MethodSMS && s.SMS == nil:
		return pending, errSMSOff
	case input.Method == models.MethodSMS:
		pending.Value = sms.CheckNumber(&problems, "phoneNumber", models.Text(input.PhoneNumber))
	case input.PhoneNumber != nil:
		problems.Add("phoneNumber", "exclusive", "is only for the method SMS")
	}
	return pending, problems.Err()
}

// prepareFactor runs ahead of the write, because drawing a QR code is slow. The
// caller sees its results only if the write lets them enrol.
func (s *Service) prepareFactor(ctx context.Context, userID string, pending *pendingFactor, enrollment *models.Enrollment) error {
	user, err := s.Directory.User(ctx, userID)
	if user == nil {
		return cmp.Or[error](err, models.ErrUserNotFound)
	}
	switch pending.Method {
	case models.MethodTOTP:
		pending.Value, err = newTOTP(user.Username, enrollment)
		return err
	case models.MethodSMS:
		pending.SMSCode = randomDigits(smsCodeDigits)
		return nil
	default:
		factors, err := s.factorsOf(ctx, user.ID)
		if err != nil {
			return err
		}
		account, err := s.keyAccount(user.ID, factors)
		if err != nil {
			return err
		}
		account.Name, account.DisplayName = user.Username, cmp.Or(models.Text(user.Name()), user.Username)
		enrollment.SecurityKeyOptions, pending.Value, err = s.Passkeys.BeginRegistration(account)
		return err
	}
}

// FinishEnrollment turns the enrolment into a factor if the answer fits it.
func (s *Service) FinishEnrollment(ctx context.Context, userID string, answer models.FactorAnswer) (*models.EnrolledFactor, error) {
	pending, err := enrollments.Find(s.Store.Read(ctx), s.Keyring, userID, s.Clock.Now())
	if err != nil {
		return nil, err
	}
	clearAttempts, err := s.countFactorAttempt(ctx, "enrolment", userID)
	if err != nil {
		return nil, err
	}
	factor, err := s.provenFactor(userID, pending.Data, answer)
	if err != nil {
		return nil, err
	}
	enrolled := &models.EnrolledFactor{SecondFactor: factor}
	return enrolled, s.Directory.Write(ctx, func(w *directory.Write) error {
		if err := (&proof{spend: []spender{pending.Spend, clearAttempts}}).spendAll(w.Raw); err != nil {
			return err
		}
		factor.CreatedAt = w.Now
		if err := w.AddFactor(factor, pending.Data.BackupCodeHashes); err != nil {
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
	code, value := cleanCode(models.Text(answer.Code)), pending.Value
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
		factor.CredentialKey, value, proven = new(credentialKey(credential.ID)), models.JSON(credential), true
	}
	if !proven {
		return nil, models.Invalid("answer.code", "wrong", "is wrong")
	}
	s.sealFactor(factor, value)
	return factor, nil
}
