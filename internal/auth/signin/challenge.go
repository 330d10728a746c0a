package signin

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/roster/roster/internal/auth/ticket"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// spender uses something up in the transaction that starts a session, so that
// it is spent exactly when the session exists.
type spender = func(store.Tx) error

// proof is what a sign-in has shown so far.
type proof struct {
	account      *store.Credentials
	style        models.TokenStyle
	secondFactor models.FactorMethod
	spend        []spender
}

func (p *proof) spendAll(tx store.Tx) error {
	for _, spend := range p.spend {
		if err := spend(tx); err != nil {
			return err
		}
	}
	return nil
}

// pendingLogin has passed its first factor. It is void once the password changes.
type pendingLogin struct {
	PasswordVersion int
	Style           models.TokenStyle
	KeyState        string
}

var challenges = ticket.Kind[pendingLogin]{Purpose: "sign-in challenge", Life: 5 * time.Minute, Ended: models.ErrChallengeEnded}

// afterFirstFactor is the only way from a password, LDAP or OIDC to a session.
func (s *Service) afterFirstFactor(ctx context.Context, p *proof, code *string) (*models.SignIn, error) {
	if !p.account.Active {
		return nil, s.recordFailure(ctx, p.account.ID, models.ErrAccountDisabled)
	}
	if p.account.MfaEnabledAt == nil {
		return s.startSession(ctx, p)
	}
	// The password was right, so it is not held against the account's limit.
	if err := s.Store.Transact(ctx, p.spendAll); err != nil {
		return nil, err
	}
	p.spend = nil
	if models.Text(code) != "" {
		return s.answer(ctx, p, models.FactorAnswer{Code: code}, "")
	}
	challenge, err := s.challenge(ctx, p)
	return &models.SignIn{Challenge: challenge}, err
}

func (s *Service) challenge(ctx context.Context, p *proof) (*models.Challenge, error) {
	factors, err := s.factorsOf(ctx, p.account.ID)
	if err != nil {
		return nil, err
	}
	now := s.Clock.Now()
	challenge := &models.Challenge{ExpiresAt: now.Add(challenges.Life)}
	pending := pendingLogin{PasswordVersion: p.account.PasswordVersion, Style: p.style}
	for _, factor := range factors {
		if !slices.Contains(challenge.Methods, factor.Method) {
			challenge.Methods = append(challenge.Methods, factor.Method)
		}
	}
	if s.Passkeys != nil && slices.Contains(challenge.Methods, models.MethodSecurityKey) {
		account, err := s.keyAccount(p.account.ID, factors)
		if err != nil {
			return nil, err
		}
		if challenge.SecurityKeyOptions, pending.KeyState, err = s.Passkeys.BeginLogin(&account); err != nil {
			return nil, err
		}
	}
	if len(factors) == 1 && factors[0].Method == models.MethodSMS {
		// If this fails a backup code still works, and sendLoginCode gives the cause.
		challenge.SmsSent = s.sendLoginCode(ctx, factors[0]) == nil
	}
	challenge.Methods = append(challenge.Methods, models.MethodBackupCode)
	return challenge, s.Store.Transact(ctx, func(tx store.Tx) (err error) {
		challenge.Token, err = challenges.Issue(tx, s.Keyring, p.account.ID, pending, now)
		return err
	})
}

func (s *Service) findChallenge(ctx context.Context, token string) (*ticket.Ticket[pendingLogin], *store.Credentials, error) {
	found, err := challenges.Find(s.Store.Read(ctx), s.Keyring, token, s.Clock.Now())
	if err != nil {
		return nil, nil, err
	}
	account, err := s.Store.Read(ctx).Credentials(found.UserID)
	if account == nil || !account.Active || account.PasswordVersion != found.Data.PasswordVersion {
		return nil, nil, cmp.Or[error](err, models.ErrChallengeEnded)
	}
	return found, account, nil
}

// CompleteLogin answers a challenge. A wrong answer leaves it open.
func (s *Service) CompleteLogin(ctx context.Context, token string, answer models.FactorAnswer) (signIn *models.SignIn, err error) {
	defer func() { s.Observe(err) }()
	found, account, err := s.findChallenge(ctx, token)
	if err != nil {
		return nil, err
	}
	return s.answer(ctx, &proof{account: account, style: found.Data.Style, spend: []spender{found.Spend}}, answer, found.Data.KeyState)
}

func (s *Service) answer(ctx context.Context, p *proof, answer models.FactorAnswer, keyState string) (*models.SignIn, error) {
	if (answer.Code == nil) == (answer.Credential == nil) {
		return nil, models.Invalid("answer", "exclusive", "must have either a code or a credential")
	}
	clearAttempts, err := s.countFactorAttempt(ctx, "second factor", p.account.ID)
	if err != nil {
		return nil, err
	}
	factors, err := s.factorsOf(ctx, p.account.ID)
	if err != nil {
		return nil, err
	}
	var use spender
	if answer.Code != nil {
		p.secondFactor, use, err = s.checkCode(ctx, p.account.ID, factors, cleanCode(*answer.Code))
	} else {
		p.secondFactor = models.MethodSecurityKey
		use, err = s.checkKey(p.account.ID, factors, keyState, answer.Credential)
	}
	var signIn *models.SignIn
	if err == nil {
		p.spend = append(p.spend, use, clearAttempts)
		signIn, err = s.startSession(ctx, p)
	}
	return signIn, s.recordFailure(ctx, p.account.ID, err)
}

func (s *Service) checkCode(ctx context.Context, userID string, factors []*models.Factor, code string) (models.FactorMethod, spender, error) {
	if len(code) == backupCodeDigits {
		return models.MethodBackupCode, func(tx store.Tx) error { return spent(tx.UseBackupCode(userID, s.hashBackupCode(userID, code))) }, nil
	}
	for _, factor := range factors {
		var use spender
		err := error(models.ErrInvalidCode)
		switch factor.Method {
		case models.MethodTOTP:
			use, err = s.checkTOTP(factor, code)
		case models.MethodSMS:
			use, err = s.checkSMS(ctx, factor, code)
		default:
		}
		if !errors.Is(err, models.ErrInvalidCode) {
			return factor.Method, use, err
		}
	}
	return "", nil, models.ErrInvalidCode
}

// cleanCode drops the spaces and dashes with which codes are shown.
func cleanCode(code string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(code, "-", " ")), "")
}

// spent turns "somebody else was first" into a wrong code.
func spent(ok bool, err error) error {
	if !ok {
		return cmp.Or[error](err, models.ErrInvalidCode)
	}
	return nil
}

func (s *Service) factorsOf(ctx context.Context, userID string) ([]*models.Factor, error) {
	factors, err := s.Store.Read(ctx).Factors(userID)
	return factors[userID], err
}

func (s *Service) sealFactor(factor *models.Factor, value string) {
	factor.Sealed = s.Keyring.Seal("factor "+factor.ID, []byte(value))
}

func (s *Service) openFactor(factor *models.Factor) (string, error) {
	value, err := s.Keyring.Open("factor "+factor.ID, factor.Sealed)
	return string(value), err
}

// useFactor spends one use of a factor, whose counter the caller has raised.
func (s *Service) useFactor(factor *models.Factor) spender {
	return func(tx store.Tx) error { return spent(tx.UseFactor(factor, s.Clock.Now())) }
}
