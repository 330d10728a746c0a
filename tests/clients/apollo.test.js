import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { InMemoryCache, gql } from "@apollo/client";
import { BatchHttpLink } from "@apollo/client/link/batch-http";
import { relayStylePagination } from "@apollo/client/utilities";
import { linkOptions, newApolloClient } from "./apollo.js";
import { createUser, must } from "./roster.js";

const ada = await createUser("ada");
for (const username of ["bob", "cyd", "dee"]) {
  await createUser(username);
}

test("relayStylePagination joins the pages of users", async () => {
  const cache = new InMemoryCache({
    typePolicies: { Query: { fields: { users: relayStylePagination(["filter", "orderBy"]) } } },
  });
  const client = newApolloClient({ cache });
  const query = gql`
    query Users($after: String) {
      users(first: 2, after: $after, orderBy: { field: USERNAME }) {
        edges { cursor node { id username } }
        pageInfo { hasNextPage endCursor }
      }
    }
  `;
  const watched = client.watchQuery({ query });
  await watched.refetch();
  for (let page = 0; page < 2; page++) {
    await watched.fetchMore({ variables: { after: client.readQuery({ query }).users.pageInfo.endCursor } });
  }

  const { edges, pageInfo } = client.readQuery({ query }).users;
  const usernames = edges.map((edge) => edge.node.username);
  assert.deepEqual(usernames, ["ada", "admin", "bob", "cyd", "dee"]);
  assert.equal(pageInfo.hasNextPage, false);
});

test("node updates the user whom another query loaded", async () => {
  const client = newApolloClient();
  const byUser = { query: gql`query ($id: ID!) { user(id: $id) { id alias } }`, variables: { id: ada } };
  await client.query(byUser);
  await must(`mutation ($id: ID!) { updateUser(id: $id, input: {alias: "Countess"}) { __typename } }`, { id: ada });
  await client.query({ query: gql`query ($id: ID!) { node(id: $id) { id ... on User { alias } } }`, variables: { id: ada } });
  assert.equal(client.readQuery(byUser).user.alias, "Countess");
});

describe("BatchHttpLink", () => {
  // Also returns a list that gains the number of operations in each request.
  function newBatchingClient() {
    const batchSizes = [];
    const link = new BatchHttpLink({
      ...linkOptions,
      batchMax: 50,
      fetch(uri, options) {
        batchSizes.push(JSON.parse(options.body).length);
        return fetch(uri, options);
      },
    });
    return { client: newApolloClient({ link }), batchSizes };
  }

  const reasonOf = (outcome) => outcome.reason?.errors?.[0].extensions.reason ?? outcome.reason?.message;
  const create = gql`mutation ($username: String!) { createUser(input: { username: $username }) { user { id username } } }`;

  test("operations run in order, and one fails alone", async () => {
    const { client, batchSizes } = newBatchingClient();
    const outcomes = await Promise.allSettled([
      client.mutate({ mutation: create, variables: { username: "eve" } }),
      client.mutate({ mutation: create, variables: { username: "eve" } }),
      client.mutate({ mutation: create, variables: { username: "fay" } }),
    ]);
    assert.deepEqual(batchSizes, [3]);
    assert.deepEqual(outcomes.map(reasonOf), [undefined, "USERNAME_TAKEN", undefined]);
    assert.equal(outcomes[0].value.data.createUser.user.username, "eve");
    assert.equal(outcomes[2].value.data.createUser.user.username, "fay");
  });

  test("an invalid operation fails alone", async () => {
    const { client, batchSizes } = newBatchingClient();
    const outcomes = await Promise.allSettled([
      client.query({ query: gql`{ me { id shoeSize } }` }),
      client.query({ query: gql`{ me { id username } }` }),
    ]);
    assert.deepEqual(batchSizes, [2]);
    assert.deepEqual(outcomes.map(reasonOf), ["GRAPHQL_VALIDATION_FAILED", undefined]);
    assert.equal(outcomes[1].value.data.me.username, "admin");
  });

  test("fifty operations fit in a request", async () => {
    const { client, batchSizes } = newBatchingClient();
    const results = await Promise.all(Array.from({ length: 50 }, (_, i) => client.query({ query: gql`{ me${i}: me { id } }` })));
    assert.deepEqual(batchSizes, [50]);
    results.forEach((result, i) => assert.ok(result.data[`me${i}`].id));
  });

  test("each operation of a batch that is over a limit learns why", async () => {
    const { client, batchSizes } = newBatchingClient();
    const query = gql`query ($password: String!) { passwordStrength(password: $password) { score } }`;
    const outcomes = await Promise.allSettled(Array.from({ length: 6 }, (_, i) => client.query({ query, variables: { password: `guess ${i}` } })));
    assert.deepEqual(batchSizes, [6]);
    assert.deepEqual(outcomes.map(reasonOf), Array(6).fill("TOO_MANY_SIGN_INS"));
  });
});
