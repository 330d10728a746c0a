// The server under test. TestClients in ../clients_test.go starts one for each file of tests.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { buildSchema } from "graphql";

function setting(name) {
  assert.ok(process.env[name], `${name} is not set. Run these tests with: go test ./tests -run TestClients`);
  return process.env[name];
}

export const url = `${setting("ROSTER_URL")}/graphql`;
export const adminToken = setting("ROSTER_TOKEN");

// What `roster schema` and `roster schema --subgraph` printed.
export const sdl = readFileSync(setting("ROSTER_SCHEMA"), "utf8");
export const subgraphSdl = readFileSync(setting("ROSTER_SUBGRAPH"), "utf8");
export const schema = buildSchema(sdl);

const password = "a long enough password";

export async function post(endpoint, token, query, variables) {
  const headers = { "Content-Type": "application/json" };
  if (token) {
    headers.Authorization = `Bearer ${token}`;
  }
  const response = await fetch(endpoint, { method: "POST", headers, body: JSON.stringify({ query, variables }) });
  return response.json();
}

// Runs an operation as the admin, past any client's cache, and wants it to succeed.
export async function must(query, variables) {
  const { data, errors } = await post(url, adminToken, query, variables);
  assert.equal(errors, undefined, JSON.stringify(errors));
  return data;
}

export async function createUser(username, fields = {}) {
  const data = await must(`mutation ($input: CreateUserInput!) { createUser(input: $input) { user { id } } }`, {
    input: { username, password, ...fields },
  });
  return data.createUser.user.id;
}

export async function updateUser(id, input) {
  await must(`mutation ($id: ID!, $input: UpdateUserInput!) { updateUser(id: $id, input: $input) { user { id } } }`, { id, input });
}

export async function createGroup(name) {
  const data = await must(`mutation ($name: String!) { createGroup(input: {name: $name}) { group { id } } }`, { name });
  return data.createGroup.group.id;
}

export async function setResources(resources) {
  await must(`mutation ($resources: [ResourceInput!]!) { setResources(resources: $resources) }`, { resources });
}

export async function signIn(login) {
  const data = await must(`mutation ($input: LoginInput!) { login(input: $input) { accessToken } }`, { input: { login, password } });
  return data.login.accessToken;
}
