// Starts GraphiQL and ties the Password and Token fields to its requests.
// Neither value passes through the editors, so neither reaches GraphiQL's
// history or the browser's storage.

import { readServer, server } from "/console/api/server.js";

const passwordField = element("password", HTMLInputElement);
const tokenField = element("token", HTMLInputElement);
const statusLine = element("status", HTMLElement);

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
 * Reports whether the operation declares $password and the Variables editor does not set it.
 * @param {GraphQLRequest} request
 * @param {FetcherOptions} options
 */
function lacksPassword({ operationName, variables }, { documentAST }) {
  const operation = documentAST && GraphiQL.GraphQL.getOperationAST(documentAST, operationName);
  const declared = operation?.variableDefinitions?.some(({ variable }) => variable.name.value === "password");
  return declared === true && variables?.password === undefined;
}

/**
 * Adds the token, unless the Headers editor has an Authorization of its own.
 * @param {Record<string, string>} headers
 * @returns {Record<string, string>}
 */
function withToken(headers = {}) {
  const token = tokenField.value.trim().replace(/^Bearer\s+/i, "");
  if (token === "" || new Headers(headers).has("Authorization")) {
    return headers;
  }
  return { ...headers, Authorization: `Bearer ${token}` };
}

/**
 * Keeps the Token field in step with a sign-in or a sign-out.
 * @param {GraphQLResponse} response
 */
function followSession({ data }) {
  for (const [field, payload] of Object.entries(data ?? {})) {
    if (typeof payload !== "object") {
      if (field === "logout" && payload) {
        tokenField.value = "";
        statusLine.textContent = "Signed out";
      }
    } else if (typeof payload?.accessToken === "string") {
      tokenField.value = payload.accessToken;
      statusLine.textContent = `Token taken from ${field}`;
    }
  }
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
    if (lacksPassword(request, options)) {
      if (passwordField.value === "") {
        passwordField.focus();
        return { errors: [{ message: "Type a password into the Password field above, then run this again." }] };
      }
      request = { ...request, variables: { ...request.variables, password: passwordField.value } };
    }
    const response = await send(request, { ...options, headers: withToken(options.headers) });
    followSession(response);
    return response;
  };
}

/** Returns the examples that can be of use now, the next step first. */
function chooseExamples() {
  /** @type {Record<string, string>} */
  const examples = JSON.parse(element("examples", HTMLScriptElement).text);
  let names = ["Login", "ListUsers", "CreateUser"];
  if (server.setupRequired) {
    names = ["Setup", ...names];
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
  // The editor is of use even if this fails, and the first run shows what is wrong.
  await Promise.allSettled([readServer()]);
  const examples = chooseExamples();
  leaveSetup(examples[0] ?? "");
  tokenField.addEventListener("input", () => statusLine.replaceChildren());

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
