import type { TypedDocumentString } from "./generated/graphql.js";
import { CompleteLogin, Login, RefreshSession, RevokeRefreshToken } from "./operations.js";
import { RosterError, send } from "./transport.js";

// The access token stays in memory. The refresh token is in localStorage, where any script on this origin can read it.
const refreshTokenKey = "roster.refreshToken";
let accessToken: string | undefined;

export function isSignedIn(): boolean {
  return localStorage.getItem(refreshTokenKey) !== null;
}

function keep(tokens: { accessToken?: string | null; refreshToken?: string | null }) {
  if (tokens.accessToken && tokens.refreshToken) {
    accessToken = tokens.accessToken;
    localStorage.setItem(refreshTokenKey, tokens.refreshToken);
  }
}

function forget() {
  accessToken = undefined;
  localStorage.removeItem(refreshTokenKey);
}

/** Signs in, or returns a challenge for `completeSignIn` if the user has a second factor. */
export async function signIn(login: string, password: string): Promise<string | undefined> {
  const answer = await send(Login, { login, password });
  keep(answer.login);
  return answer.login.challenge?.token;
}

export async function completeSignIn(challenge: string, code: string) {
  const answer = await send(CompleteLogin, { challenge, code });
  keep(answer.completeLogin);
}

const refusedTokenReasons = ["TOKEN_EXPIRED", "TOKEN_INVALID", "SESSION_ENDED", "ACCOUNT_DISABLED"];

/** Runs an operation as the signed-in user. If the token is refused, it refreshes and tries once more. */
export async function request<Result, Variables>(
  operation: TypedDocumentString<Result, Variables>,
  variables: NoInfer<Variables>,
): Promise<Result> {
  if (!accessToken) {
    await refreshOnce();
  }
  const sentToken = accessToken;
  try {
    return await send(operation, variables, sentToken);
  } catch (error) {
    if (!(error instanceof RosterError && refusedTokenReasons.includes(error.reason))) {
      throw error;
    }
  }
  // Another request may have replaced the token while this one was under way.
  if (accessToken === sentToken) {
    await refreshOnce();
  }
  return send(operation, variables, accessToken);
}

let refreshing: Promise<void> | undefined;

/** Callers that come while a refresh is under way share it. */
function refreshOnce(): Promise<void> {
  refreshing ??= refresh().finally(() => {
    refreshing = undefined;
  });
  return refreshing;
}

async function refresh() {
  // Read it each time: another tab may have replaced it, and reusing an old one can end the session.
  const refreshToken = localStorage.getItem(refreshTokenKey);
  if (refreshToken === null) {
    throw new Error("You are signed out.");
  }
  try {
    const answer = await send(RefreshSession, { refreshToken });
    // The user may have signed out meanwhile.
    if (isSignedIn()) {
      keep(answer.refreshSession);
    }
  } catch (error) {
    // After any other failure, such as an outage, the token is still good.
    if (error instanceof RosterError && error.code === "UNAUTHENTICATED") {
      forget();
      throw new Error("Your session has ended. Sign in again.", { cause: error });
    }
    throw error;
  }
}

/** Forgets the tokens even if Roster cannot be told. Unlike `logout`, revoking needs no live access token. */
export async function signOut() {
  const refreshToken = localStorage.getItem(refreshTokenKey);
  forget();
  if (refreshToken !== null) {
    await send(RevokeRefreshToken, { refreshToken });
  }
}

// When another tab signs in or out, start afresh, so that this one never acts as a user whom it does not show.
addEventListener("storage", ({ key, oldValue, newValue }) => {
  if (key === refreshTokenKey && (oldValue === null || newValue === null)) {
    location.reload();
  }
});
