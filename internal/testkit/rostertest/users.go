package rostertest

import "sync"

const signInFields = `{ accessToken refreshToken expiresAt user { id username } }`

// Setup creates the first admin, named admin.
func (s *Server) Setup() *Client {
	s.t.Helper()
	result := s.Anonymous().With("Host", "localhost").Must(`mutation($input: SetupInput!) { setup(input: $input) `+signInFields+` }`,
		Vars{"input": Vars{"username": "admin", "password": Password, "setupToken": s.App.SignIn.SetupToken()}})
	return s.SignedIn(result.At("setup"))
}

// SignedIn returns the caller that a sign-in payload is for.
func (s *Server) SignedIn(payload JSON) *Client {
	client := s.As(payload.Str("accessToken"))
	client.ID, client.RefreshToken = payload.Str("user.id"), payload.Str("refreshToken")
	return client
}

// TryLogin attempts a sign-in.
func (c *Client) TryLogin(login, password string) *Response {
	c.t().Helper()
	return c.Try(`mutation($input: LoginInput!) { login(input: $input) `+signInFields+` }`, Vars{"input": Vars{"login": login, "password": password}})
}

// Login signs in with the harness's Password.
func (s *Server) Login(login string) *Client {
	s.t.Helper()
	return s.SignedIn(s.Anonymous().TryLogin(login, Password).Data().At("login"))
}

// TryRefresh presents the caller's refresh token.
func (c *Client) TryRefresh() *Response {
	c.t().Helper()
	return c.Try(`mutation($token: String!) { refreshSession(refreshToken: $token) `+signInFields+` }`, Vars{"token": c.RefreshToken})
}

// TryMe shows whether the caller's token works.
func (c *Client) TryMe() *Response {
	c.t().Helper()
	return c.Try(`{ me { id username } }`)
}

// UserFields are the fields that TryCreate, TryUpdate and User ask for.
const UserFields = `{ id username email name firstName lastName alias active version role { name } permissions createdAt updatedAt }`

// TryCreate attempts to create a user.
func (c *Client) TryCreate(input Vars) *Response {
	c.t().Helper()
	return c.Try(`mutation($input: CreateUserInput!) { createUser(input: $input) { user `+UserFields+` } }`, Vars{"input": input})
}

// Create creates a user and returns it.
func (c *Client) Create(input Vars) JSON {
	c.t().Helper()
	return c.TryCreate(input).Data().At("createUser.user")
}

// NewUser creates a user with the role, and signs them in.
func (c *Client) NewUser(username, role string) *Client {
	c.t().Helper()
	c.Create(Vars{"username": username, "password": Password, "role": role})
	return c.server.Login(username)
}

// TryUpdate attempts to edit a user.
func (c *Client) TryUpdate(id string, input Vars) *Response {
	c.t().Helper()
	return c.Try(`mutation($id: ID!, $input: UpdateUserInput!) { updateUser(id: $id, input: $input) { user `+UserFields+` } }`, Vars{"id": id, "input": input})
}

// Update edits a user and returns it.
func (c *Client) Update(id string, input Vars) JSON {
	c.t().Helper()
	return c.TryUpdate(id, input).Data().At("updateUser.user")
}

// TryDelete attempts to delete a user.
func (c *Client) TryDelete(id string) *Response {
	c.t().Helper()
	return c.Try(`mutation($id: ID!) { deleteUser(id: $id) { deletedId } }`, Vars{"id": id})
}

// TryReset attempts to reset a user's password.
func (c *Client) TryReset(id, password string) *Response {
	c.t().Helper()
	return c.Try(`mutation($id: ID!, $next: String!) { resetPassword(id: $id, newPassword: $next) { sessionsEnded } }`, Vars{"id": id, "next": password})
}

// User reads a user.
func (c *Client) User(id string) JSON {
	c.t().Helper()
	return c.Must(`query($id: ID!) { user(id: $id) `+UserFields+` }`, Vars{"id": id}).At("user")
}

// AtOnce starts n requests together and counts their GraphQL reasons, with ""
// for success.
func AtOnce(n int, request func(i int) *Response) map[string]int {
	var (
		done    sync.WaitGroup
		start   = make(chan struct{})
		reasons = make([]string, n)
	)
	for i := range n {
		done.Go(func() {
			<-start
			reasons[i] = request(i).Reason()
		})
	}
	close(start)
	done.Wait()
	counts := map[string]int{}
	for _, reason := range reasons {
		counts[reason]++
	}
	return counts
}
