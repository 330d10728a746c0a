// Nothing that a query returns may overwrite another object in a normalising cache.
// Each check has a control on the deprecated field, which shows that it can fail.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Kind, TypeInfo, parse, visit, visitWithTypeInfo } from "graphql";
import { newApolloClient } from "./apollo.js";
import { graphqlIn } from "./docs.js";
import { RelayClient, compile } from "./relay.js";
import { createUser, schema, setResources, updateUser } from "./roster.js";

const documented = graphqlIn("history.md").replace(/^query /, "");

const versions = (field, offset) => `($id: ID!) { user(id: $id) { history(offset: ${offset}) { nodes { ${field} { active role { name } } } } } }`;

const queries = {
  LiveQuery: `($id: ID!) { user(id: $id) { active role { name } } }`,
  SnapshotQuery: documented,
  AsOfQuery: documented.replace("snapshot(", "asOf("),
  AllSnapshotsQuery: versions("snapshot", 0),
  // These skip the newest version. Of two objects with one id in an answer, Apollo keeps the first.
  OlderSnapshotsQuery: versions("snapshot", 1),
  OlderUsersQuery: versions("user", 1),
  OwnedResourcesQuery: `{ list: ownedResources { nodes { kind resourceId ownerId } } }`,
  ResourcesQuery: `{ list: resources { nodes { kind id ownerId } } }`,
};
const textOf = (name) => `query ${name} ${queries[name]}`;

// Selects `id` wherever there is one. Relay's compiler does that itself, and Apollo leaves it to the author.
function withIds(document) {
  const types = new TypeInfo(schema);
  const id = { kind: Kind.FIELD, name: { kind: Kind.NAME, value: "id" } };
  const addId = (set) => (types.getParentType().getFields().id ? { ...set, selections: [...set.selections, id] } : set);
  return visit(document, visitWithTypeInfo(types, { SelectionSet: { leave: addId } }));
}

function newApolloCache() {
  const client = newApolloClient();
  const options = (name, variables) => ({ query: withIds(parse(textOf(name))), variables });
  return {
    fetch: (name, variables) => client.query(options(name, variables)),
    read: (name, variables) => client.readQuery(options(name, variables)),
  };
}

const artifacts = compile(Object.keys(queries).map(textOf));

function newRelayCache() {
  const client = new RelayClient();
  return {
    fetch: (name, variables) => client.fetch(artifacts[name], variables),
    read: (name, variables) => client.readQuery(artifacts[name], variables),
  };
}

const demoted = await createUser("demoted", { role: "admin" });
await updateUser(demoted, { role: "viewer" });
const disabled = await createUser("disabled", { role: "viewer" });
await updateUser(disabled, { active: false });
await setResources([
  { kind: "hosts", id: "1", ownerId: demoted },
  { kind: "reports", id: "1", ownerId: disabled },
]);

const stateOf = (user) => `${user.active ? "active" : "disabled"} ${user.role.name}`;

for (const [client, newCache] of Object.entries({ Apollo: newApolloCache, Relay: newRelayCache })) {
  describe(client, () => {
    // Returns what a page that shows the live user holds, once another query has run beside it.
    async function liveStateAfter(query, id) {
      const cache = newCache();
      await cache.fetch("LiveQuery", { id });
      await cache.fetch(query, { id });
      return stateOf(cache.read("LiveQuery", { id }).user);
    }

    async function cached(query, variables) {
      const cache = newCache();
      await cache.fetch(query, variables);
      return cache.read(query, variables);
    }

    for (const query of ["SnapshotQuery", "OlderSnapshotsQuery"]) {
      test(`${query} leaves the live user alone`, async () => {
        assert.equal(await liveStateAfter(query, demoted), "active viewer");
        assert.equal(await liveStateAfter(query, disabled), "disabled viewer");
      });
    }

    for (const query of ["AsOfQuery", "OlderUsersQuery"]) {
      test(`control: ${query} overwrites the live user`, async () => {
        assert.equal(await liveStateAfter(query, demoted), "active admin");
        assert.equal(await liveStateAfter(query, disabled), "active viewer");
      });
    }

    test("each snapshot keeps its own state", async () => {
      const { user } = await cached("AllSnapshotsQuery", { id: demoted });
      const states = user.history.nodes.map((version) => stateOf(version.snapshot));
      assert.deepEqual(states, ["active viewer", "active admin"]);
    });

    test("resources of two kinds with one id stay apart", async () => {
      const { list } = await cached("OwnedResourcesQuery");
      const rows = list.nodes.map(({ kind, resourceId, ownerId }) => [kind, resourceId, ownerId]);
      assert.deepEqual(rows, [
        ["hosts", "1", demoted],
        ["reports", "1", disabled],
      ]);
    });

    test("control: ResourcesQuery makes one of the two", async () => {
      const { list } = await cached("ResourcesQuery");
      const [first, second] = list.nodes;
      assert.deepEqual(first, second);
    });
  });
}
