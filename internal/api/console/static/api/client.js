import { adopt, resume, session } from "./session.js";
import { hasReason, send } from "./transport.js";

export const pageFields = "totalCount pageInfo { hasNextPage endCursor }";

const tokenReasons = ["TOKEN_EXPIRED", "TOKEN_INVALID", "SESSION_ENDED"];
const accessReasons = ["ACCOUNT_DISABLED", "PASSWORD_CHANGE_REQUIRED", "ENROLLMENT_REQUIRED", "MISSING_PERMISSION", "MISSING_ROLE"];

/**
 * @param {string} query
 * @param {Record<string, unknown>} [variables]
 */
export function request(query, variables) {
  return withFreshToken(() => send({ query, variables }, session.token));
}

/**
 * Sends a file as the variable $file of a multipart request.
 * @param {string} query
 * @param {Record<string, unknown>} variables
 * @param {File} file
 */
export function upload(query, variables, file) {
  const body = new FormData();
  body.set("operations", JSON.stringify({ query, variables: { ...variables, file: null } }));
  body.set("map", JSON.stringify({ 0: ["variables.file"] }));
  body.set("0", file);
  return withFreshToken(() => send(body, session.token));
}

/**
 * Tries once more after renewing a token that was refused.
 * @template T
 * @param {() => Promise<T>} attempt
 */
export async function withFreshToken(attempt) {
  const userId = session.user?.id;
  try {
    return await attempt();
  } catch (error) {
    if (userId && hasReason(error, ...tokenReasons, ...accessReasons)) {
      await resume();
    }
    // Another tab may have signed in as someone else, who must not be made to act.
    if (userId && session.user?.id === userId && hasReason(error, ...tokenReasons)) {
      return attempt();
    }
    throw error;
  }
}

export async function signOut() {
  await request("mutation { logout }").catch((error) => {
    if (session.user) {
      throw error;
    }
  });
  history.replaceState(null, "", "/");
  adopt(null);
}
