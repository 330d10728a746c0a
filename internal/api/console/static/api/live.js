import { withFreshToken } from "./client.js";
import { session } from "./session.js";
import { dataOf, hasReason, post } from "./transport.js";

const subscription = "subscription ($after: String) { userChanges(after: $after) { cursor } }";
const longestPause = 15_000;

/**
 * Reports each change to a user after the cursor, until the signal aborts. A lost
 * connection resumes where it left off.
 * @param {string | null} cursor
 * @param {AbortSignal} signal
 * @param {{onChange: () => void, onStatus: (connected: boolean) => void}} listeners
 */
export async function watchUsers(cursor, signal, { onChange, onStatus }) {
  let failures = 0;

  /** @param {AbortSignal} until */
  async function listen(until) {
    const response = await post({ query: subscription, variables: { after: cursor } }, { token: session.token, accept: "text/event-stream", signal: until });
    onStatus(response.ok);
    for await (const answer of answersIn(response)) {
      cursor = dataOf(answer).userChanges.cursor;
      failures = 0;
      onChange();
    }
  }

  /**
   * A cursor leads nowhere once the database has been put back to an earlier state.
   * @param {unknown} error
   */
  function dropLostCursor(error) {
    if (hasReason(error, "LOG_REPLACED", "INVALID_INPUT")) {
      cursor = null;
      onChange();
    }
  }

  while (!signal.aborted) {
    // A browser allows few connections to one host, so a hidden tab gives up its own.
    const turn = new AbortController();
    const until = AbortSignal.any([signal, turn.signal]);
    document.addEventListener("visibilitychange", () => turn.abort(), { signal: until });
    if (document.hidden) {
      await new Promise((resolve) => until.addEventListener("abort", resolve));
      failures = 0;
      continue;
    }
    // Whatever ended the stream, the remedy is to connect again.
    await withFreshToken(() => listen(until)).catch(dropLostCursor);
    if (!until.aborted) {
      onStatus(false);
      await new Promise((resolve) => setTimeout(resolve, Math.min(500 * 2 ** failures++, longestPause)));
    }
    turn.abort();
  }
}

/**
 * @param {Response} response
 * @returns {AsyncGenerator<Answer>}
 */
async function* answersIn(response) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    const lines = (unfinished + chunk.value).split("\n");
    unfinished = lines.pop() ?? "";
    yield* lines.filter((line) => line.startsWith("data: ")).map((line) => JSON.parse(line.slice("data: ".length)));
  }
}
