package tests

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

var errEscalation = &models.Error{Code: models.CodeForbidden, Reason: "ESCALATION"}

var ownPermissions = names{
	"user.view", "user.create", "user.update", "user.delete", "user.set-active-state", "user.update-pass", "permissions.view",
	"permissions.update", "role.manage", "group.manage", "audit.view", "resource.manage", "user_administration", "user.set-admin",
}

func some[T any](random *rand.Rand, options []T, most int) []T {
	picked := []T{}
	for range random.IntN(most + 1) {
		picked = append(picked, pick(random, options...))
	}
	return picked
}

// randomOperation makes one attempt at anything that can change who holds what.
func randomOperation(random *rand.Rand, actor *client, world rostertest.JSON, name string) *rostertest.Response {
	user, role := pick(random, world.Strs("users.nodes.id")...), pick(random, world.List("roles")...)
	group, roleNames := pick(random, append(world.Strs("groups.nodes.id"), "none")...), world.Strs("roles.name")
	groups, permissions := some(random, append(world.Strs("groups.nodes.name"), name), 2), some(random, ownPermissions, 2)
	access := vars{pick(random, "grants", "denials"): permissions}
	return pick(random,
		func() *rostertest.Response {
			return actor.TryCreate(vars{"username": name, "role": role.Str("name"), "groups": groups, "access": access, "createMissing": true})
		},
		func() *rostertest.Response { return actor.TryUpdate(user, vars{"role": role.Str("name")}) },
		func() *rostertest.Response {
			return actor.TryUpdate(user, vars{"groups": groups, "createMissing": true})
		},
		func() *rostertest.Response { return actor.TryUpdate(user, vars{"active": random.IntN(2) == 0}) },
		func() *rostertest.Response { return actor.Try(setAccess, vars{"id": user, "input": access}) },
		func() *rostertest.Response { return actor.Try(restoreVersion, vars{"id": user, "version": 1}) },
		func() *rostertest.Response { return actor.TryDelete(user) },
		func() *rostertest.Response {
			return actor.TryCreateRole(vars{"name": name, "permissions": permissions})
		},
		func() *rostertest.Response {
			return actor.Try(updateRole, vars{"id": role.Str("id"), "input": vars{"permissions": permissions}})
		},
		func() *rostertest.Response {
			return actor.Try(deleteRole, vars{"id": role.Str("id"), "heir": pick(random, roleNames...)})
		},
		func() *rostertest.Response { return actor.TryCreateGroup(name, some(random, roleNames, 2)...) },
		func() *rostertest.Response {
			return actor.Try(updateGroup, vars{"id": group, "input": vars{"roles": some(random, roleNames, 2)}})
		},
		func() *rostertest.Response { return actor.Try(deleteGroup, vars{"id": group}) },
		func() *rostertest.Response {
			return actor.Try(pick(random, addMembers, dropMembers), vars{"id": group, "users": user})
		},
	)()
}

func TestNoSequenceOfOperationsEscalates(t *testing.T) {
	const snapshot = `{ users(first: 200) { nodes { id active role { name } permissions } } roles { id name } groups { nodes { id name } } }`
	rostertest.Each(t, func(t *testing.T, _ *server, admin *client) {
		succeeded := 0
		for seed := range uint64(4) {
			random, prefix := rand.New(rand.NewPCG(seed, 3)), fmt.Sprint("s", seed, "-")
			// Everything but user.set-admin, less a few, so that most operations get past their directive.
			actor := admin.UserWith(prefix+"actor", models.PermUserAdministration)
			admin.Must(setAccess, vars{"id": actor.ID, "input": vars{"denials": append(some(random, names{"user.view", "user.update-pass", "permissions.view"}, 2), "audit.view")}})
			admin.NewRole(prefix+"strong", "resource.manage", "audit.view")
			admin.NewGroup(prefix+"strong", prefix+"strong")
			admin.Update(admin.Create(vars{"username": prefix + "demoted", "role": "admin"}).Str("id"), vars{"role": "user"})
			admin.Create(vars{"username": prefix + "masked", "role": prefix + "strong", "access": vars{"denials": names{"resource.manage", "audit.view"}}})

			world, held := admin.Must(snapshot), map[string]names{}
			for _, user := range world.List("users.nodes") {
				held[user.Str("id")] = user.Strs("permissions")
			}
			for step := range 60 {
				response := randomOperation(random, actor, world, fmt.Sprint(prefix, step))
				if response.Reason() == "" {
					succeeded++
				} else if response.Str("errors.0.extensions.code") == "INTERNAL" {
					t.Fatalf("seed %d, step %d: %s", seed, step, response.Text)
				}
				world = admin.Must(snapshot)
				for _, user := range world.List("users.nodes") {
					gained := models.Names(user.Strs("permissions")).Without(slices.Concat(held[user.Str("id")], held[actor.ID])...)
					if slices.ContainsFunc(gained, models.IsEnforced) {
						t.Fatalf("seed %d, step %d: %s gained %v after %s", seed, step, user, gained, response.Text)
					}
				}
				world.At("users.nodes.0").Want("role.name", "admin").Want("active", true)
			}
		}
		if succeeded < 40 {
			t.Errorf("only %d operations succeeded, which shows little", succeeded)
		}
	})
}
