package rostertest

// TryCreateRole attempts to create a role.
func (c *Client) TryCreateRole(input Vars) *Response {
	c.t().Helper()
	return c.Try(`mutation($input: RoleInput!) { createRole(input: $input) { role { id name displayName permissions restrictions } } }`, Vars{"input": input})
}

// NewRole creates a role and returns its id.
func (c *Client) NewRole(name string, permissions ...string) string {
	c.t().Helper()
	return c.TryCreateRole(Vars{"name": name, "permissions": permissions}).Data().Str("createRole.role.id")
}

// UserWith creates and signs in a user whose role, of the same name, has just these permissions.
func (c *Client) UserWith(name string, permissions ...string) *Client {
	c.t().Helper()
	c.NewRole(name, permissions...)
	return c.NewUser(name, name)
}

// TryCreateGroup attempts to create a group.
func (c *Client) TryCreateGroup(name string, roles ...string) *Response {
	c.t().Helper()
	return c.Try(`mutation($input: GroupInput!) { createGroup(input: $input) { group { id } } }`, Vars{"input": Vars{"name": name, "roles": roles}})
}

// NewGroup creates a group and returns its id.
func (c *Client) NewGroup(name string, roles ...string) string {
	c.t().Helper()
	return c.TryCreateGroup(name, roles...).Data().Str("createGroup.group.id")
}

// TryCreateKey attempts to create an API key.
func (c *Client) TryCreateKey(input Vars) *Response {
	c.t().Helper()
	return c.Try(`mutation($input: CreateApiKeyInput!) { createApiKey(input: $input) { token apiKey { id permissions expiresAt } } }`, Vars{"input": input})
}

// NewKey creates an API key, and returns a caller who uses it and the key's id.
func (c *Client) NewKey(input Vars) (*Client, string) {
	c.t().Helper()
	created := c.TryCreateKey(input).Data().At("createApiKey")
	script := c.server.As(created.Str("token"))
	script.ID = c.ID
	return script, created.Str("apiKey.id")
}
