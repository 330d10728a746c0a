package sysmanage

import (
	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/internal/api/rest/ops"
	"github.com/roster/roster/models"
)

var mfaMethods = map[string]struct {
	factor       models.FactorMethod
	instructions string
}{
	"totp":           {models.MethodTOTP, "Add the QR code or the setup key to an authenticator app, then send the code that it shows to mfa/verify."},
	"sms":            {models.MethodSMS, "A code has been texted to the phone. Send it to mfa/verify."},
	"hardware_token": {models.MethodSecurityKey, "Create a WebAuthn credential from security_key_options, then send it to mfa/verify as credential."},
}

type mfaSetup struct {
	Method          string  `json:"method" rest:"required"`
	DeviceName      *string `json:"device_name"`
	PhoneNumber     *string `json:"phone_number"`
	CurrentPassword *string `json:"current_password"`
}

func setUpMFA(r *rest.Request, body *mfaSetup) (rest.Reply, error) {
	method, known := mfaMethods[body.Method]
	if !known {
		return rest.Reply{}, models.Invalid("method", "unknown", "must be totp, sms or hardware_token")
	}
	id := pathID(r)
	input := models.EnrollmentInput{Method: method.factor, DeviceName: body.DeviceName, PhoneNumber: body.PhoneNumber}
	result, err := ops.SysManageBeginEnrollment(r.API, id, input, body.CurrentPassword)
	if err != nil {
		return rest.Reply{}, err
	}
	begun := result.BeginEnrollment
	setup := fields{
		"user_id": id, "mfa_method": body.Method, "setup_key": begun.SetupKey, "qr_code_url": begun.QrCode,
		"backup_codes": begun.BackupCodes, "expires_at": stamp(begun.ExpiresAt), "instructions": method.instructions,
	}
	if method.factor == models.MethodSecurityKey {
		setup["security_key_options"] = begun.SecurityKeyOptions
	}
	return rest.OK(setup)
}

type mfaProof struct {
	VerificationCode *string       `json:"verification_code"`
	Credential       models.Object `json:"credential"`
}

func verifyMFA(r *rest.Request, body *mfaProof) (rest.Reply, error) {
	if body.VerificationCode == nil && body.Credential == nil {
		return rest.Reply{}, models.Invalid("verification_code", "required", "is required, or credential for a hardware token")
	}
	id := pathID(r)
	result, err := ops.SysManageFinishEnrollment(r.API, id, models.FactorAnswer{Code: body.VerificationCode, Credential: body.Credential})
	if err != nil {
		return rest.Reply{}, err
	}
	return rest.OK(fields{
		"user_id": id, "status": "mfa_activated", "mfa_enabled": true,
		"setup_completed_at": stamp(result.FinishEnrollment.SecondFactor.CreatedAt), "backup_codes_remaining": result.FinishEnrollment.BackupCodesRemaining,
	})
}
