package sysmanage

import (
	"github.com/golang-jwt/jwt/v5"

	"github.com/roster/roster/internal/api/rest"
)

// me stands for the caller wherever an id does.
const me = "me"

func pathID(r *rest.Request) (string, error) { return resolveID(r, r.PathValue("id")) }

func resolveID(r *rest.Request, id string) (string, error) {
	if id != me {
		return id, nil
	}
	return r.CallerID()
}

// claimsOf reads an access token that GraphQL has just issued.
func claimsOf(token string) (claims jwt.RegisteredClaims, err error) {
	_, _, err = jwt.NewParser().ParseUnverified(token, &claims)
	return claims, err
}
