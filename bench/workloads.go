package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"regexp"
)

const (
	userFields = `{ id username email name active createdAt role { name } }`
	pageQuery  = `query($order: UserOrder, $after: String) { users(first: 50, orderBy: $order, after: $after) { totalCount nodes ` + userFields + ` pageInfo { hasNextPage endCursor } } }`
	loginQuery = `mutation($input: LoginInput!) { login(input: $input) { accessToken } }`
)

var (
	tokenField  = regexp.MustCompile(`"accessToken":"([^"]+)"`)
	cursorField = regexp.MustCompile(`"cursor":"([^"]+)"`)
)

// workloads makes requests that are spread over many callers, users and terms.
type workloads struct {
	users  int
	tokens []string
	orders []string
	// lateCursors has, for each order, cursors from the last thousand users.
	lateCursors [][]string
}

func login(n int) request {
	return graphQL("", loginQuery, fmt.Sprintf(`{"input":{"login":%q,"password":%q}}`, personAt(n).username, password), `"accessToken":"ey`)
}

func prepareWorkloads(ctx context.Context, address string, users int) (*workloads, error) {
	w := &workloads{users: users}
	for n := range callers {
		body, err := once(ctx, address, login(n))
		if err != nil {
			return nil, err
		}
		w.tokens = append(w.tokens, string(tokenField.FindSubmatch(body)[1]))
	}
	for _, field := range []string{"USERNAME", "FIRST_NAME", "LAST_NAME", "IS_ADMIN", "CREATED_AT", "LAST_LOGIN_AT"} {
		for _, direction := range []string{"ASC", "DESC"} {
			order := fmt.Sprintf(`{"field":%q,"direction":%q}`, field, direction)
			const query = `query($order: UserOrder, $offset: Int) { users(first: 900, orderBy: $order, offset: $offset) { edges { cursor } } }`
			body, err := once(ctx, address, graphQL(w.tokens[0], query, fmt.Sprintf(`{"order":%s,"offset":%d}`, order, users-1000), "cursor"))
			if err != nil {
				return nil, err
			}
			var cursors []string
			for _, found := range cursorField.FindAllSubmatch(body, -1) {
				cursors = append(cursors, string(found[1]))
			}
			w.orders = append(w.orders, order)
			w.lateCursors = append(w.lateCursors, cursors)
		}
	}
	return w, nil
}

func (w *workloads) token(r *rand.Rand) string { return w.tokens[r.IntN(callers)] }

func (w *workloads) anyone(r *rand.Rand) person { return personAt(callers + r.IntN(w.users-callers)) }

func (w *workloads) health(r *rand.Rand) request { return get(w.token(r), "/healthz", "ok") }

func (w *workloads) me(r *rand.Rand) request {
	n := r.IntN(callers)
	return graphQL(w.tokens[n], `{ me `+userFields+` }`, "{}", personAt(n).email())
}

func (w *workloads) userByID(r *rand.Rand) request {
	p := w.anyone(r)
	return graphQL(w.token(r), `query($id: ID!) { user(id: $id) `+userFields+` }`, `{"id":"`+p.id+`"}`, p.email())
}

func (w *workloads) restUser(r *rand.Rand) request {
	p := w.anyone(r)
	return get(w.token(r), "/api/v1/users/"+p.id, p.username)
}

func (w *workloads) page(r *rand.Rand, order int, after string) request {
	return graphQL(w.token(r), pageQuery, `{"order":`+w.orders[order]+`,"after":`+after+`}`, fmt.Sprintf(`"totalCount":%d,`, w.users), `"hasNextPage":true`, "@example.com")
}

func (w *workloads) firstPage(r *rand.Rand) request { return w.page(r, r.IntN(len(w.orders)), "null") }

func (w *workloads) latePage(r *rand.Rand) request {
	order := r.IntN(len(w.orders))
	return w.page(r, order, `"`+w.lateCursors[order][r.IntN(len(w.lateCursors[order]))]+`"`)
}

func (w *workloads) search(r *rand.Rand) request {
	p := w.anyone(r)
	return graphQL(w.token(r), `query($q: String!) { searchUsers(query: $q) { totalCount nodes `+userFields+` } }`, `{"q":"`+p.username+`"}`, p.id)
}

func (w *workloads) filterSearch(r *rand.Rand) request {
	p := w.anyone(r)
	return graphQL(w.token(r), `query($q: String) { users(filter: {search: $q}) { totalCount nodes `+userFields+` } }`, `{"q":"`+p.username[1:]+`"}`, p.id)
}

func (w *workloads) commonSearch(r *rand.Rand) request {
	return graphQL(w.token(r), `query($q: String!) { searchUsers(query: $q) { totalCount nodes `+userFields+` } }`, `{"q":"example"}`, fmt.Sprintf(`"totalCount":%d,`, w.users))
}

func (w *workloads) update(r *rand.Rand) request {
	name := personAt(r.IntN(1 << 30)).username
	const query = `mutation($id: ID!, $name: String) { updateUser(id: $id, input: {name: $name}) { user { name version } } }`
	return graphQL(w.token(r), query, `{"id":"`+w.anyone(r).id+`","name":"`+name+`"}`, name)
}

func (w *workloads) signIn(r *rand.Rand) request { return login(callers + r.IntN(w.users-callers)) }
