// Relay's compiler takes the schema, and the server answers the queries that it generates.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { getNamedType, isLeafType, isObjectType } from "graphql";
import { graphqlIn } from "./docs.js";
import { RelayClient, compile } from "./relay.js";
import { createGroup, createUser, must, schema, setResources, signIn, updateUser } from "./roster.js";

const pageSize = 2;

// Every list gets more than a page.
const group = await createGroup("crew");
const user = await createUser("sailor", { groups: ["crew"] });
const { createRole } = await must(`mutation { createRole(input: {name: "cook"}) { role { id } } }`);
const ids = { User: user, Group: group, Role: createRole.role.id };
for (const name of ["ann", "bob", "cyd", "dee", "eve"]) {
  await createGroup(`friends of ${name}`);
  await createUser(`sailor-${name}`, { groups: ["crew"] });
  await updateUser(user, { alias: name });
  await signIn("sailor");
  await setResources([{ kind: "boats", id: name, ownerId: user }]);
  await must(`mutation ($id: ID!) { deleteUser(id: $id, keepBackup: true) { deletedId } }`, { id: await createUser(name) });
}

describe("a refetchable fragment", () => {
  const types = Object.keys(ids);
  const artifacts = compile(
    types.flatMap((type) => [
      `fragment ${type}Card on ${type} @refetchable(queryName: "${type}CardRefetchQuery") { name }`,
      `query ${type}CardQuery($id: ID!) { node(id: $id) { ...${type}Card @alias(as: "card") } }`,
    ]),
  );

  for (const type of types) {
    test(`on ${type} sees a change`, async () => {
      const id = ids[type];
      const fragment = artifacts[`${type}Card`];
      const client = new RelayClient();
      const { node } = await client.fetch(artifacts[`${type}CardQuery`], { id });

      await must(`mutation ($id: ID!) { update${type}(id: $id, input: {name: "renamed"}) { __typename } }`, { id });
      assert.notEqual(client.readFragment(fragment, node.card).name, "renamed");
      await client.refetch(fragment, node.card);
      assert.equal(client.readFragment(fragment, node.card).name, "renamed");
    });
  }
});

test("the fragment in the docs compiles", () => {
  assert.ok(compile([graphqlIn("clients.md")]).DirectoryPageQuery);
});

// Finds the connections in the schema, so that a new one is covered without being listed.
function* connections() {
  for (const parent of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const field of Object.values(parent.getFields())) {
      const type = getNamedType(field.type);
      if (type.name.endsWith("Connection")) {
        const itemFields = Object.values(getNamedType(type.getFields().nodes.type).getFields());
        const leaves = itemFields.filter((leaf) => isLeafType(getNamedType(leaf.type)) && leaf.args.length === 0);
        yield {
          name: `${parent.name}_${field.name}`,
          parent: parent.name,
          field: field.name,
          otherArguments: field.name === "searchUsers" ? `query: "sailor"` : "",
          selection: `__typename ${leaves.map((leaf) => leaf.name).join(" ")}`,
        };
      }
    }
  }
}

// Returns the variables and the selection of a query that reaches a field of the parent.
function reach(parent, selection) {
  return parent === "Query" ? `{ ${selection} }` : `($id: ID!) { parent: ${parent.toLowerCase()}(id: $id) { ${selection} } }`;
}

describe("a connection pages forwards", () => {
  const all = [...connections()];
  assert.ok(all.length >= 8);
  const artifacts = compile(
    all.flatMap(({ name, parent, field, otherArguments, selection }) => [
      `fragment ${name} on ${parent}
        @refetchable(queryName: "${name}_PageQuery")
        @argumentDefinitions(count: {type: "Int", defaultValue: ${pageSize}}, cursor: {type: "String"}) {
        list: ${field}(first: $count, after: $cursor ${otherArguments}) @connection(key: "${name}_list") {
          edges { node { ${selection} } }
        }
      }`,
      `query ${name}_Query ${reach(parent, `...${name}`)}`,
    ]),
  );

  for (const { name, parent, field, otherArguments, selection } of all) {
    test(`${parent}.${field}`, async () => {
      const variables = { id: ids[parent] };
      const onePage = await must(`query ${reach(parent, `list: ${field}(first: 200 ${otherArguments}) { nodes { ${selection} } }`)}`, variables);
      const want = (onePage.parent ?? onePage).list.nodes;
      assert.ok(want.length > pageSize, "the list needs more items");

      const client = new RelayClient();
      const data = await client.fetch(artifacts[`${name}_Query`], variables);
      const reference = data.parent ?? data;
      await client.loadAll(artifacts[name], reference, "forward", pageSize);

      const got = client.readFragment(artifacts[name], reference).list.edges.map((edge) => edge.node);
      assert.deepEqual(got, want);
      assert.equal(client.sent.length, Math.ceil(want.length / pageSize));
    });
  }
});

describe("users page both ways", () => {
  const { Directory, DirectoryQuery } = compile([
    `fragment Directory on Query @refetchable(queryName: "DirectoryPageQuery") {
      list: users(first: $first, after: $after, last: $last, before: $before, orderBy: $orderBy) @connection(key: "Directory_list") {
        edges { node { username } }
      }
    }`,
    `query DirectoryQuery($first: Int, $after: String, $last: Int, $before: String, $orderBy: UserOrder) { ...Directory }`,
  ]);

  // Most users have never signed in, so the last order has ties and missing values.
  for (const orderBy of [null, { field: "USERNAME", direction: "DESC" }, { field: "LAST_LOGIN_AT", direction: "ASC" }]) {
    describe(`by ${orderBy?.field ?? "default"}`, () => {
      async function everyone() {
        const { users } = await must(`query ($orderBy: UserOrder) { users(orderBy: $orderBy) { edges { cursor node { username } } } }`, { orderBy });
        return users.edges;
      }

      // Starts at one page, and wants the whole list after loading in the directions. Returns the variables last sent.
      async function walk(start, directions) {
        const client = new RelayClient();
        const reference = await client.fetch(DirectoryQuery, { ...start, orderBy });
        for (const direction of directions) {
          await client.loadAll(Directory, reference, direction, pageSize);
        }
        const usernames = (edges) => edges.map((edge) => edge.node.username);
        assert.deepEqual(usernames(client.readFragment(Directory, reference).list.edges), usernames(await everyone()));
        return client.sent.at(-1);
      }

      test("from the start", async () => {
        const { last, before } = await walk({ first: pageSize }, ["forward"]);
        assert.deepEqual({ last, before }, { last: null, before: null });
      });

      test("from the end", async () => {
        const { first, after } = await walk({ last: pageSize }, ["backward"]);
        assert.deepEqual({ first, after }, { first: null, after: null });
      });

      test("from the middle", async () => {
        const { cursor } = (await everyone())[3];
        await walk({ first: pageSize, after: cursor }, ["backward", "forward"]);
        await walk({ last: pageSize, before: cursor }, ["forward", "backward"]);
      });
    });
  }
});
