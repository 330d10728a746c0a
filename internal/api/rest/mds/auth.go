package mds

import (
	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/internal/api/rest/ops"
	"github.com/roster/roster/models"
)

type loginBody struct {
	Username string  `json:"username" rest:"required"`
	Pass     string  `json:"pass" rest:"required"`
	MFACode  *string `json:"mfa_code"`
}

func login(r *rest.Request, body *loginBody) (rest.Reply, error) {
	result, err := ops.MDSLogin(r.API, body.Username, body.Pass, body.MFACode)
	switch {
	case err != nil:
		return rest.Reply{}, err
	case result.Login.AccessToken == nil:
		return rest.Reply{}, models.ErrSecondFactorOwed
	}
	return rest.OK(map[string]string{"user_id": result.Login.User.Id, "access_token": *result.Login.AccessToken, "token_type": "Bearer"})
}

func logout(r *rest.Request) (rest.Reply, error) {
	_, err := ops.Logout(r.API)
	return rest.Done(err)
}

type passwordChange struct {
	UserID      *string `json:"user_id" rest:"notnull"`
	NewPass     string  `json:"new_pass" rest:"required"`
	CurrentPass *string `json:"current_pass"`
}

func setPassword(r *rest.Request, body *passwordChange) (rest.Reply, error) {
	own := r.CallerID == r.PathValue("id")
	problems := checkSameUser(r, "user_id", body.UserID)
	if !own && body.CurrentPass != nil {
		problems.Add("current_pass", "unknown", "is only for one's own password")
	}
	if problems != nil {
		return rest.Reply{}, problems.Err()
	}
	if own {
		_, err := ops.ChangePassword(r.API, body.CurrentPass, body.NewPass, true)
		return rest.Done(err)
	}
	_, err := ops.ResetPassword(r.API, r.PathValue("id"), body.NewPass)
	return rest.Done(err)
}
