package dhub

import (
	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/internal/api/rest/ops"
	"github.com/roster/roster/models"
)

const refreshCookie = "refresh_token"

type loginBody struct {
	Email    string  `json:"email" rest:"required"`
	Password string  `json:"password" rest:"required"`
	MFACode  *string `json:"mfa_code"`
}

func login(r *rest.Request, body *loginBody) (rest.Reply, error) {
	result, err := ops.DHubLogin(r.API, body.Email, body.Password, body.MFACode)
	if err != nil {
		return rest.Reply{}, err
	}
	return signedIn(r, result.Login)
}

func refresh(r *rest.Request) (rest.Reply, error) {
	token, err := r.RefreshCookie(refreshCookie)
	if err != nil {
		return rest.Reply{}, err
	}
	result, err := ops.DHubRefresh(r.API, token)
	if err != nil {
		return rest.Reply{}, err
	}
	return signedIn(r, result.RefreshSession)
}

func signedIn(r *rest.Request, tokens ops.DHubTokens) (rest.Reply, error) {
	if tokens.AccessToken == nil {
		return rest.Reply{}, models.ErrSecondFactorOwed
	}
	r.SetRefreshCookie(refreshCookie, models.Text(tokens.RefreshToken))
	return rest.OK(map[string]string{"access_token": *tokens.AccessToken, "token_type": "bearer"})
}

func logout(r *rest.Request) (rest.Reply, error) {
	err := r.SignOut(refreshCookie)
	return rest.Message(err, "Logged out successfully")
}

func me(r *rest.Request) (rest.Reply, error) {
	result, err := ops.DHubMe(r.API)
	if err != nil {
		return rest.Reply{}, err
	}
	u := show(&result.Me)
	return rest.OK(map[string]any{
		"id": u.ID, "email": u.Email, "name": u.Name, "is_active": u.IsActive, "provider": u.Provider, "roles": u.Roles, "created_at": u.CreatedAt,
	})
}
