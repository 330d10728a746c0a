package oidc

import (
	"context"
	"errors"

	gooidc "github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"
)

// algorithms are those that a provider's published keys can verify.
var algorithms = []string{
	gooidc.RS256, gooidc.RS384, gooidc.RS512,
	gooidc.PS256, gooidc.PS384, gooidc.PS512,
	gooidc.ES256, gooidc.ES384, gooidc.ES512,
	gooidc.EdDSA,
}

// verify returns the claims of the ID token, checked as in OpenID Connect Core 3.1.3.7.
func (c *Client) verify(ctx context.Context, keys gooidc.KeySet, tokens *oauth2.Token, nonce string) (claims, error) {
	signed, _ := tokens.Extra("id_token").(string)
	if signed == "" {
		return nil, refused("it sent no ID token", nil)
	}
	watched := &watchedKeys{KeySet: keys}
	rules := &gooidc.Config{ClientID: c.settings.ClientID, SupportedSigningAlgs: algorithms}
	token, err := gooidc.NewVerifier(c.settings.Issuer, watched, rules).Verify(ctx, signed)
	if watched.outage != nil {
		return nil, unavailable(watched.outage)
	}
	var person claims
	if err == nil {
		err = token.Claims(&person)
	}
	switch {
	case err != nil:
		return nil, refused("its ID token is not valid", err)
	case token.Subject == "":
		return nil, refused("its ID token names nobody", nil)
	case nonce == "" || token.Nonce != nonce:
		return nil, refused("its ID token belongs to another sign-in", nil)
	case (person["azp"] != nil || len(token.Audience) > 1) && person.text("azp") != c.settings.ClientID:
		return nil, refused("its ID token was issued to another client", nil)
	}
	return person, nil
}

// watchedKeys tells keys that cannot be fetched from a bad signature, which the
// verifier flattens into one kind of error.
type watchedKeys struct {
	gooidc.KeySet
	outage error
}

func (k *watchedKeys) VerifySignature(ctx context.Context, token string) ([]byte, error) {
	payload, err := k.KeySet.VerifySignature(ctx, token)
	k.outage = errors.Unwrap(err) // Only a failed fetch wraps a cause.
	return payload, err
}
