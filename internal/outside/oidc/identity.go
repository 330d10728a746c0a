package oidc

import (
	"slices"
	"strings"

	"github.com/roster/roster/models"
)

// lacksClaims reports whether userinfo could add anything that identify reads.
func (c *Client) lacksClaims(person claims) bool {
	wanted := []string{c.settings.UsernameClaim, "email", "email_verified", "name", "given_name", "family_name"}
	if len(c.settings.Roles) > 0 {
		wanted = append(wanted, c.settings.RoleClaim)
	}
	return slices.ContainsFunc(wanted, func(path string) bool { return person.find(path) == nil || person.find(path) == "" })
}

func (c *Client) identify(person claims) (*models.Identity, error) {
	if !c.admits(person) {
		return nil, errEmailDomain
	}
	if person.emailUnverified() {
		delete(person, "email") // Nor may it become the username.
	}
	return &models.Identity{
		Provider: models.ProviderOIDC,
		// Not the token's own, which Google spells in two ways.
		Issuer:    c.settings.Issuer,
		Subject:   person.text("sub"),
		Username:  person.text(c.settings.UsernameClaim),
		Email:     models.NilIfEmpty(person.text("email")),
		Name:      models.NilIfEmpty(person.text("name")),
		FirstName: models.NilIfEmpty(person.text("given_name")),
		LastName:  models.NilIfEmpty(person.text("family_name")),
		Role:      c.role(person),
	}, nil
}

func (c *Client) admits(person claims) bool {
	if len(c.settings.EmailDomains) == 0 {
		return true
	}
	_, domain, _ := strings.Cut(person.text("email"), "@")
	return person.emailVerified() && slices.ContainsFunc(c.settings.EmailDomains, func(allowed string) bool {
		// The length keeps out letters that only fold to ASCII, such as the Kelvin sign.
		return len(domain) == len(allowed) && strings.EqualFold(domain, allowed)
	})
}

func (c *Client) role(person claims) *string {
	if len(c.settings.Roles) == 0 {
		return nil
	}
	values := person.list(c.settings.RoleClaim)
	for _, mapping := range c.settings.Roles {
		if slices.Contains(values, mapping.Value) {
			return &mapping.Role
		}
	}
	return new(models.DefaultRole)
}
