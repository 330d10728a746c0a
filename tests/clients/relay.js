import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import compilerPath from "relay-compiler";
import Relay from "relay-runtime";
import { adminToken, post, sdl, url } from "./roster.js";

// Runs the Relay compiler on operations and fragments, and returns its artifacts by name.
export function compile(definitions) {
  const project = mkdtempSync(join(tmpdir(), "roster-relay-"));
  try {
    const generated = join(project, "generated");
    mkdirSync(generated);
    const config = {
      src: ".",
      schema: "schema.graphql",
      language: "javascript",
      artifactDirectory: "generated",
      // Artifacts import each other without an extension, which Node allows only in CommonJS.
      eagerEsModules: false,
    };
    writeFileSync(join(project, "package.json"), JSON.stringify({ type: "commonjs", relay: config }));
    writeFileSync(join(project, "schema.graphql"), sdl);
    writeFileSync(join(project, "app.js"), definitions.map((text) => `graphql\`${text}\`;\n`).join(""));
    execFileSync(compilerPath, ["--noWatchman", "--output", "quiet-with-errors"], { cwd: project, stdio: "inherit" });

    const load = createRequire(import.meta.url);
    const artifacts = {};
    for (const file of readdirSync(generated)) {
      artifacts[basename(file, ".graphql.js")] = load(join(generated, file));
    }
    return artifacts;
  } finally {
    rmSync(project, { recursive: true });
  }
}

export class RelayClient {
  // The variables of each request so far.
  sent = [];

  environment = new Relay.Environment({
    store: new Relay.Store(new Relay.RecordSource()),
    network: Relay.Network.create(async (operation, variables) => {
      this.sent.push(variables);
      const answer = await post(url, adminToken, operation.text, variables);
      // Relay would pass over an error that comes with data.
      if (answer.errors) {
        throw new Error(`${operation.name}: ${JSON.stringify(answer.errors)}`);
      }
      return answer;
    }),
  });

  fetch(query, variables = {}) {
    // A mounted component retains its query, which keeps the records from being collected.
    this.environment.retain(Relay.createOperationDescriptor(query, variables));
    return Relay.fetchQuery(this.environment, query, variables).toPromise();
  }

  readQuery(query, variables = {}) {
    return this.environment.lookup(Relay.createOperationDescriptor(query, variables).fragment).data;
  }

  readFragment(fragment, reference) {
    return this.environment.lookup(Relay.getSelector(fragment, reference)).data;
  }

  // Sends what `refetch` of useRefetchableFragment sends.
  refetch(fragment, reference) {
    const { refetchableRequest } = Relay.getRefetchMetadata(fragment, "refetch");
    return this.fetch(refetchableRequest, this.#variablesOf(fragment, reference));
  }

  // Does what `loadNext` ("forward") and `loadPrevious` ("backward") of usePaginationFragment do,
  // until the list ends. The fragment must call its connection `list`.
  async loadAll(fragment, reference, direction, count) {
    const { paginationRequest, paginationMetadata } = Relay.getPaginationMetadata(fragment, "loadAll");
    for (let pages = 0; pages < 100; pages++) {
      const { pageInfo } = this.readFragment(fragment, reference).list;
      const hasMore = direction === "forward" ? pageInfo.hasNextPage : pageInfo.hasPreviousPage;
      if (!hasMore) {
        return;
      }
      const cursor = direction === "forward" ? pageInfo.endCursor : pageInfo.startCursor;
      const base = this.#variablesOf(fragment, reference);
      await this.fetch(paginationRequest, Relay.getPaginationVariables(direction, count, cursor, base, {}, paginationMetadata));
    }
    throw new Error(`${fragment.name} never ends`);
  }

  #variablesOf(fragment, reference) {
    const { owner, variables, dataID } = Relay.getSelector(fragment, reference);
    return { ...owner.variables, ...variables, id: dataID };
  }
}
