import { resume, session } from "/console/api/session.js";
import { ApiError, send } from "/console/api/transport.js";

/**
 * Leaves a token that works in `session`, or none if the console is signed out.
 *
 * The token is tried before an operation is sent with it. Sending again after a
 * refusal would repeat the public fields of a mutation, and miss subscriptions.
 */
export async function renewConsoleToken() {
  if (session.token !== "" && !(await isRefused(session.token))) {
    return;
  }
  try {
    await resume();
  } catch (error) {
    // The cookie may be refused while the API works. If the API is down, the operation will say so.
    if (!(error instanceof ApiError)) {
      throw error;
    }
  }
}

/** @param {string} token */
async function isRefused(token) {
  try {
    await send({ query: "{ callerId }" }, token);
    return false;
  } catch (error) {
    return error instanceof ApiError && error.code === "UNAUTHENTICATED";
  }
}
