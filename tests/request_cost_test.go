package tests

import (
	"bufio"
	"bytes"
	"io"
	"math/rand/v2"
	"net/http"
	"runtime"
	"runtime/metrics"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/roster/roster/graph/generated"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

// These tests measure the whole process, so they do not run in parallel.

// The caps on any one request.
const (
	maxLiveBytes      = 128 << 20
	maxAllocatedBytes = 1 << 30
	maxStatements     = 10_000
	// maxTextAllocation is for a request whose only weight is a megabyte of text.
	maxTextAllocation = 24 << 20
)

// requestCost is what the server spent on a request.
type requestCost struct {
	// live is the most memory that was in use, and allocated all that ever was.
	live, allocated, statements int64
	// start is the beginning of the answer.
	start string
}

func (c requestCost) wasRefused() bool {
	return !strings.Contains(c.start, `"data":`) && !strings.Contains(c.start, `"path":`)
}

func liveBytes() int64 {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() + samples[1].Value.Uint64())
}

func allocatedBytes() int64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.TotalAlloc)
}

// measure sends a request as an event stream, which any operation can be, and
// reads the first result without keeping it.
func measure(t *testing.T, srv *server, token, query string, variables vars) requestCost {
	t.Helper()
	request := srv.As(token).With("Accept", "text/event-stream").Request("POST", "/graphql", vars{"query": query, "variables": variables})
	statements := srv.App.Store.Statements()
	live, allocated := liveBytes(), allocatedBytes()
	answered, peak := make(chan struct{}), make(chan int64)
	go watchMemory(answered, peak)

	response, err := http.DefaultTransport.RoundTrip(request)
	check(t, err)
	defer response.Body.Close()
	start := startOfFirstEvent(t, response.Body)
	close(answered)
	return requestCost{<-peak - live, allocatedBytes() - allocated, srv.App.Store.Statements() - statements, start}
}

// watchMemory can miss a peak, but cannot make one up.
func watchMemory(answered <-chan struct{}, peak chan<- int64) {
	var most int64
	for {
		most = max(most, liveBytes())
		select {
		case <-answered:
			peak <- most
			return
		case <-time.After(2 * time.Millisecond):
		}
	}
}

func startOfFirstEvent(t *testing.T, body io.Reader) string {
	t.Helper()
	lines := bufio.NewReaderSize(body, 32<<10)
	for {
		line, _, err := lines.ReadLine()
		check(t, err)
		if bytes.HasPrefix(line, []byte("data: ")) {
			return string(line)
		}
	}
}

// startPopulated starts a node with a page of everything, and with large records.
func startPopulated(t *testing.T) (*server, requestBuilder) {
	t.Helper()
	srv := rostertest.Empty(t)
	admin := srv.Setup()
	groups := strings.Fields(numbered(5, "group# "))
	for _, name := range groups {
		admin.NewGroup(name, "viewer")
	}
	profile := vars{"groups": groups, "tags": strings.Fields(numbered(5, "tag# ")), "preferences": vars{"bulk": bulk[:1000]}}
	users := admin.Must(`mutation($groups: [String!], $tags: [String!], $preferences: JSONObject) {`+
		numbered(100, ` a#: createUser(input: {username: "text#", role: "operator", groups: $groups, tags: $tags, preferences: $preferences}) { user { id } }`)+`}`, profile)
	deleteWithBackup(admin, users.Str("a0.user.id"))
	own(admin, admin.ID, "file", strings.Fields(numbered(100, "# "))...)
	admin.NewKey(vars{"name": "script"})
	admin.Update(admin.ID, profile)
	addLargeVersions(admin, 100)

	known := map[string]string{"first": "100", "userId": models.JSON(admin.ID), "permission": `"dag.read"`, "query": `"text"`}
	schema := generated.NewExecutableSchema(generated.Config{}).Schema()
	return srv, requestBuilder{schema, rand.New(rand.NewPCG(1, 1)), known}
}

func TestNoFieldMakesARequestCostly(t *testing.T) {
	srv, builder := startPopulated(t)
	admin := srv.Login("admin")
	covered := map[*ast.FieldDefinition]bool{}
	for _, root := range []*ast.Definition{builder.schema.Query, builder.schema.Subscription, builder.schema.Mutation} {
		paths := builder.pathsFrom(root)
		for _, field := range sortedFields(paths) {
			if !covered[field] {
				covered[field] = true
				caller, known := prepare(root, builder, admin)
				checkFieldCost(t, srv, caller.Token, requestBuilder{builder.schema, builder.random, known}, paths[field])
			}
		}
	}
	for _, owner := range builder.schema.Types {
		for _, field := range owner.Fields {
			if owner.Kind == ast.Object && !covered[field] {
				t.Errorf("no request asks for %s.%s: raise maxPathLength", owner.Name, field.Name)
			}
		}
	}
}

// prepare gives a subscription an event to report, and a mutation a caller and a
// target that it may spoil.
func prepare(root *ast.Definition, builder requestBuilder, admin *client) (caller *client, known map[string]string) {
	name := models.NewID()
	switch root {
	case builder.schema.Subscription:
		cursor := changeCursor(admin)
		admin.Update(admin.ID, vars{"alias": name})
		return admin, map[string]string{"after": models.JSON(cursor)}
	case builder.schema.Mutation:
		target := admin.Create(vars{"username": "target-" + name, "preferences": vars{"bulk": bulk}}).Str("id")
		return admin.NewUser(name, "admin"), map[string]string{"userId": models.JSON(target), "username": `"` + name + `-#"`, "alias": `"#"`}
	default:
		return admin, builder.known
	}
}

// checkFieldCost asks for a field under as many aliases as the limits allow. To
// be quick, it first asks a few times, and spares a field that would stay far
// under the caps even with no limit but that on tokens.
func checkFieldCost(t *testing.T, srv *server, token string, builder requestBuilder, paths []fieldPath) {
	t.Helper()
	const maxTokens, maxTries, few = 5000, 10, 3
	var (
		path    fieldPath
		request func(int) string
		one     requestCost
	)
	// Some paths lead through empty lists, or need arguments that only a real flow has.
	for _, path = range paths[:min(len(paths), maxTries)] {
		request = builder.aliased(path)
		if one = measure(t, srv, token, request(1), nil); strings.Contains(one.start, `"probe0"`) {
			break
		}
	}
	if strings.Contains(one.start, "GRAPHQL_") && !needsUpload(path.fields[0]) {
		t.Errorf("%s: the request %s is not valid: %s", path, request(1), one.start)
	}
	some := measure(t, srv, token, request(few), nil)
	tokensEach := len(strings.Fields(strings.NewReplacer("(", " ( ", ")", " )", ":", " :").Replace(request(2)[len(request(1)):])))
	most := int64(maxTokens / tokensEach)
	if !some.wasRefused() && (some.allocated-one.allocated)*most/(few-1) < maxAllocatedBytes/4 && (some.statements-one.statements)*most/(few-1) < maxStatements/2 {
		return
	}
	runtime.GC()
	for count := int(most); count > 0; count = count * 3 / 4 {
		cost := measure(t, srv, token, request(count), nil)
		if cost.wasRefused() {
			continue
		}
		report := t.Logf
		if cost.live > maxLiveBytes || cost.allocated > maxAllocatedBytes || cost.statements > maxStatements {
			report = t.Errorf
		}
		report("%d times %s: %d MiB in use, %d MiB allocated, %d statements", count, path, cost.live>>20, cost.allocated>>20, cost.statements)
		return
	}
}

func TestNestedJSONCostsOnlyItsText(t *testing.T) {
	srv := rostertest.Empty(t, "--request-timeout=10m")
	admin := srv.Setup()
	admin.Must(`mutation($id: ID!, $nested: JSONObject) { updateUser(id: $id, input: {preferences: $nested}) { skipped }`+
		numbered(100, ` a#: createUser(input: {username: "user#", preferences: $nested}) { user { id } }`)+
		numbered(100, ` b#: updateUser(id: $id, input: {alias: "#"}) { skipped }`)+`}`, vars{"id": admin.ID, "nested": nested})
	entry := vars{"userId": admin.ID, "type": "job", "action": "run", "target": vars{"list": slices.Repeat([]vars{{"": 0}}, 500)}}
	for range 2 {
		admin.Must(recordActivity, vars{"entries": slices.Repeat([]vars{entry}, 200)})
	}

	for name, read := range map[string]func(){
		"activity": func() { measure(t, srv, admin.Token, `{ activity(first: 400) { nodes { target } } }`, nil) },
		"a page":   func() { measure(t, srv, admin.Token, `{ users(first: 100) { nodes { preferences } } }`, nil) },
		"a history": func() {
			measure(t, srv, admin.Token, `{ me { history(first: 100) { nodes { user { preferences } changes { field } } } } }`, nil)
		},
		"REST": func() {
			response, err := http.DefaultTransport.RoundTrip(admin.Request("GET", "/compat/sysmanage/api/v1/users?limit=100", nil))
			check(t, err)
			equal(t, "status", response.StatusCode, http.StatusOK)
			check(t, response.Body.Close())
		},
	} {
		before := allocatedBytes()
		read()
		// Decoding them once would take more than twice this.
		if allocated := allocatedBytes() - before; allocated > 32<<20 {
			t.Errorf("%s took %d MiB", name, allocated>>20)
		}
	}
	admin.Must(`{ activity(first: 1) { nodes { target } } }`).Want("activity.nodes.0.target", entry["target"])
	admin.Must(`{ users(first: 100) { nodes { preferences } } }`).Want("users.nodes.99.preferences", nested)
	admin.Must(`{ me { history(first: 100) { nodes { user { preferences } } } } }`).Want("me.history.nodes.99.user.preferences", nested)
}

func TestNoTextArgumentMakesARequestCostly(t *testing.T) {
	srv, builder := startPopulated(t)
	admin := srv.Login("admin")
	// Normalising makes 18 characters of this one.
	text := vars{"text": strings.Repeat("\ufdfa", 340_000)}
	for _, root := range []*ast.Definition{builder.schema.Query, builder.schema.Subscription, builder.schema.Mutation} {
		paths := builder.pathsFrom(root)
		for _, field := range sortedFields(paths) {
			path := slices.MinFunc(paths[field], func(x, y fieldPath) int { return len(x.fields) - len(y.fields) })
			// Queries reach the fields below the other roots too.
			if root != builder.schema.Query && len(path.fields) > 1 {
				continue
			}
			for _, textPath := range builder.textInputs(argumentsOf(field)) {
				cost := measure(t, srv, admin.Token, builder.withText(path, textPath), text)
				if !needsUpload(field) {
					omits(t, cost.start, "GRAPHQL_", "SESSION_ENDED")
				}
				if cost.allocated > maxTextAllocation || len(cost.start) > 8<<10 && strings.Contains(cost.start, "\ufdfa") {
					t.Errorf("%s(%s): %d MiB allocated for %.300s", path, strings.Join(textPath, "."), cost.allocated>>20, cost.start)
				}
			}
		}
	}
}
