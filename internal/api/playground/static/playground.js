// Starts GraphiQL and ties the Password, Code and Token fields to its requests.
// Their values do not pass through the editors, so they reach neither GraphiQL's
// history nor the browser's storage. While the Token field is empty, requests
// use the console's session.

import { readServer, server } from "/console/api/server.js";
import { session } from "/console/api/session.js";
import { renewConsoleToken } from "./console-session.js";

const passwordField = element("password", HTMLInputElement);
const codeField = element("code", HTMLInputElement);
const tokenField = element("token", HTMLInputElement);
const statusLine = element("status", HTMLElement);

/** The token of the sign-in that waits for a second factor, if one does. */
let challenge = "";

/**
 * The variables that the page supplies, and what it says when it has no value for one.
 * @type {Map<string, {read: () => string, missing: string, field?: HTMLInputElement}>}
 */
const suppliedVariables = new Map([
  ["password", { read: () => passwordField.value, field: passwordField, missing: "Type a password into the Password field above, then run this again." }],
  ["code", { read: () => codeField.value.trim(), field: codeField, missing: "Type a code into the Code field above, then run this again." }],
  ["challenge", { read: () => challenge, missing: "No sign-in is waiting for a second factor. Run Login first." }],
]);

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
function element(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`The page has no #${id}`);
  }
  return found;
}

/**
 * Returns the names of the variables that the operation declares and the Variables editor does not set.
 * @param {GraphQLRequest} request
 * @param {FetcherOptions} options
 */
function unsetVariables({ operationName, variables }, { documentAST }) {
  const operation = documentAST && GraphiQL.GraphQL.getOperationAST(documentAST, operationName);
  const declared = operation?.variableDefinitions?.map(({ variable }) => variable.name.value) ?? [];
  return declared.filter((name) => variables?.[name] === undefined);
}

function typedToken() {
  return tokenField.value.trim().replace(/^Bearer\s+/i, "");
}

/** Says so if requests go out in the console's session. */
function showConsoleSession() {
  const inUse = typedToken() === "" && session.user;
  statusLine.textContent = inUse ? `Signed in as ${inUse.username} through the console` : "";
}

/**
 * Adds the first token that there is: the Headers editor's, the Token field's or the console's.
 * @param {Record<string, string>} headers
 * @returns {Record<string, string>}
 */
function withToken(headers = {}) {
  const token = typedToken() || session.token;
  if (token === "" || new Headers(headers).has("Authorization")) {
    return headers;
  }
  return { ...headers, Authorization: `Bearer ${token}` };
}

/**
 * Keeps the fields and the status line in step with a sign-in or a sign-out.
 * @param {GraphQLResponse} response
 */
async function followSession({ data }) {
  for (const [field, payload] of Object.entries(data ?? {})) {
    if (typeof payload !== "object") {
      if (field === "logout" && payload) {
        await followSignOut();
      }
    } else if (typeof payload?.accessToken === "string") {
      tokenField.value = payload.accessToken;
      codeField.value = "";
      challenge = "";
      statusLine.textContent = `Token taken from ${field}`;
    } else if (typeof payload?.challenge?.token === "string") {
      challenge = payload.challenge.token;
      codeField.focus();
      statusLine.textContent = "Second factor needed: type a code and run CompleteLogin";
    }
  }
}

/** `logout` ends the session of the token that it was sent with, which may or may not be the console's. */
async function followSignOut() {
  const consoleWasSignedIn = session.user !== null;
  tokenField.value = "";
  await renewConsoleToken();
  if (session.user) {
    showConsoleSession();
  } else {
    statusLine.textContent = consoleWasSignedIn ? "Signed out, of the console too" : "Signed out";
  }
}

/** Renews the console's token, and reports whether it now belongs to another user than the page showed. */
async function consoleChangedUser() {
  const before = session.user;
  await renewConsoleToken();
  return before !== null && session.user !== null && session.user.id !== before.id;
}

/** @returns {Fetcher} */
function createFetcher() {
  const url = new URL("/graphql", location.href).href;
  // For a subscription, GraphiQL sends the headers as the connection params.
  const send = GraphiQL.createFetcher({
    url,
    subscriptionUrl: url.replace(/^http/, "ws"),
    enableIncrementalDelivery: false,
  });

  return async (request, options = {}) => {
    const variables = { ...request.variables };
    for (const name of unsetVariables(request, options)) {
      const source = suppliedVariables.get(name);
      if (!source) {
        continue;
      }
      if (source.read() === "") {
        source.field?.focus();
        return { errors: [{ message: source.missing }] };
      }
      variables[name] = source.read();
    }
    if (typedToken() === "" && (await consoleChangedUser())) {
      return { errors: [{ message: "Another user has signed in to the console. Run this again to send it as them." }] };
    }
    const response = await send({ ...request, variables }, { ...options, headers: withToken(options.headers) });
    await followSession(response);
    return response;
  };
}

/** Returns the examples that can be of use now, the next step first. */
function chooseExamples() {
  /** @type {Record<string, string>} */
  const examples = JSON.parse(element("examples", HTMLScriptElement).text);
  let names = ["Login", "CompleteLogin", "ListUsers", "CreateUser"];
  if (server.setupRequired) {
    names = ["Setup", ...names];
  } else if (session.user) {
    names = ["ListUsers", "CreateUser", "Login", "CompleteLogin"];
  }
  return names.map((name) => examples[name] ?? "");
}

/**
 * After a reload GraphiQL returns to the tab whose text it stored last. That must not be Setup once setup is done.
 * @param {string} query The text of the tab to open instead.
 */
function leaveSetup(query) {
  const lastQuery = "graphiql:query";
  if (!server.setupRequired && sessionStorage.getItem(lastQuery)?.includes("mutation Setup(")) {
    sessionStorage.setItem(lastQuery, query);
  }
}

async function start() {
  session.events.addEventListener("change", showConsoleSession);
  tokenField.addEventListener("input", showConsoleSession);

  // The editor is of use even if these fail, and the first run shows what is wrong.
  await Promise.allSettled([readServer(), renewConsoleToken()]);
  const examples = chooseExamples();
  leaveSetup(examples[0] ?? "");

  ReactDOM.createRoot(element("graphiql", HTMLElement)).render(
    React.createElement(GraphiQL, {
      fetcher: createFetcher(),
      defaultTabs: examples.map((query) => ({ query })),
      // People do type secrets into queries; these go when the browser tab closes.
      storage: sessionStorage,
      shouldPersistHeaders: false,
      inputValueDeprecation: true,
    }),
  );
}

// If a bundle is missing, load-failure.js has already said so.
if (element("load-failure", HTMLElement).hidden) {
  await start();
}
