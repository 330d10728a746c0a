import { ApiError, send } from "./transport.js";

// These fields can be read even while a new password or an enrolment is owed.
export const signInFields = `{
  accessToken
  user { id username name email provider permissions mustChangePassword mustEnroll role { name displayName } }
  challenge { token methods smsSent securityKeyOptions }
}`;

/** The access token lives only here. The refresh token is in a cookie that scripts cannot read. */
export const session = {
  token: "",
  /** @type {User | null} */
  user: null,
  /** Fires "change" when what the console may show has changed. */
  events: new EventTarget(),
};

export function me() {
  if (!session.user) {
    throw new Error("You are signed out.");
  }
  return session.user;
}

/** @param {string} permission */
export function can(permission) {
  return session.user?.permissions.includes(permission) ?? false;
}

export function isAdmin() {
  return session.user?.role.name === "admin";
}

/** @param {SignIn | null} signIn */
export function adopt(signIn) {
  const before = JSON.stringify(session.user);
  session.token = signIn?.accessToken ?? "";
  session.user = signIn?.user ?? null;
  if (JSON.stringify(session.user) !== before) {
    session.events.dispatchEvent(new Event("change"));
  }
}

/** @type {Promise<void> | null} */
let resuming = null;

/** Gets a new access token through the cookie, or else signs out. Callers share one attempt. */
export function resume() {
  resuming ??= send({ query: `mutation { signIn: resumeSession ${signInFields} }` })
    .then(({ signIn }) => adopt(signIn))
    .catch((error) => {
      if (!(error instanceof ApiError && error.code === "UNAUTHENTICATED")) {
        throw error;
      }
      adopt(null);
    })
    .finally(() => (resuming = null));
  return resuming;
}
