import type { TypedDocumentString } from "./generated/graphql.js";

const rosterUrl = document.querySelector<HTMLMetaElement>("meta[name=roster-url]")?.content;
const endpoint = new URL("/graphql", rosterUrl);

interface AnswerError {
  message: string;
  extensions?: { code?: string; reason?: string };
}

interface Answer<Result> {
  data?: Result | null;
  errors?: AnswerError[];
}

/** An error that Roster answered with. Its code and reason are stable; its message may change. */
export class RosterError extends Error {
  readonly code: string;
  readonly reason: string;

  constructor({ message, extensions }: AnswerError) {
    super(message);
    this.code = extensions?.code ?? "";
    this.reason = extensions?.reason ?? "";
  }
}

/** Runs an operation and returns its data, or throws its first error. */
export async function send<Result, Variables>(
  operation: TypedDocumentString<Result, Variables>,
  variables: NoInfer<Variables>,
  accessToken?: string,
): Promise<Result> {
  const headers = new Headers({ "Content-Type": "application/json" });
  if (accessToken) {
    headers.set("Authorization", `Bearer ${accessToken}`);
  }
  const body = JSON.stringify({ query: operation.toString(), variables });
  const response = await fetch(endpoint, { method: "POST", headers, body }).catch(explainFailure);

  const { data, errors } = (await response.json()) as Answer<Result>;
  if (errors?.[0] || !data) {
    throw new RosterError(errors?.[0] ?? { message: "The answer has no data." });
  }
  return data;
}

/** To a script, a CORS refusal looks like a server that is down. Only the latter fails a no-cors request too. */
async function explainFailure(): Promise<never> {
  try {
    await fetch(new URL("/healthz", endpoint), { mode: "no-cors", cache: "no-store" });
  } catch {
    throw new Error(`Roster cannot be reached at ${endpoint.origin}.`);
  }
  throw new Error(`Roster is up, but the request failed. Start it with ROSTER_CORS_ORIGINS=${location.origin}`);
}
