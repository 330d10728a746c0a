// Roster and a blog, as two subgraphs behind Apollo's gateway.
import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { composeServices as composeWithApollo } from "@apollo/composition";
import { ApolloGateway, RemoteGraphQLDataSource } from "@apollo/gateway";
import { ApolloServer } from "@apollo/server";
import { ApolloServerPluginInlineTraceDisabled, ApolloServerPluginUsageReportingDisabled } from "@apollo/server/plugin/disabled";
import { startStandaloneServer } from "@apollo/server/standalone";
import { buildSubgraphSchema } from "@apollo/subgraph";
import { composeServices as composeWithGuild } from "@theguild/federation-composition";
import { parse, visit } from "graphql";
import { graphqlIn } from "./docs.js";
import { adminToken, createUser, post, signIn, subgraphSdl, url } from "./roster.js";

// Without this, the gateway reports to Apollo from the moment it is constructed.
process.env.APOLLO_TELEMETRY_DISABLED = "true";

async function serve(options) {
  const plugins = [ApolloServerPluginUsageReportingDisabled(), ApolloServerPluginInlineTraceDisabled()];
  const server = new ApolloServer({ ...options, plugins, includeStacktraceInErrorResponses: false });
  const listening = await startStandaloneServer(server, {
    listen: { host: "127.0.0.1", port: 0 },
    context: ({ req }) => ({ authorization: req.headers.authorization }),
  });
  return { url: listening.url, stop: () => server.stop() };
}

const ada = await createUser("ada", { email: "ada@example.org" });
const bob = await createUser("bob", { email: "bob@example.org" });
const posts = [
  { title: "Engines", author: { id: ada } },
  { title: "Bridges", author: { id: bob } },
  { title: "Looms", author: { id: ada } },
  { title: "Ghosts", author: { id: "nobody" } },
];

const blogSdl = graphqlIn("federation.md");
const blogResolvers = {
  Query: { posts: () => posts },
  User: {
    posts: (user) => ({
      nodes: posts.filter(({ author }) => author.id === user.id),
      pageInfo: { hasNextPage: false, hasPreviousPage: false },
    }),
  },
};
const blog = await serve({ schema: buildSubgraphSchema({ typeDefs: parse(blogSdl), resolvers: blogResolvers }) });
after(blog.stop);

test("_service gives anyone what `roster schema --subgraph` prints", async () => {
  const { data } = await post(url, null, `{ _service { sdl } }`);
  assert.equal(data._service.sdl.trim(), subgraphSdl.trim());
});

for (const [composer, composeServices] of Object.entries({ "The Guild": composeWithGuild, Apollo: composeWithApollo })) {
  describe(`composed by ${composer}`, () => {
    function compose(otherSdl) {
      const { errors, supergraphSdl } = composeServices([
        { name: "roster", url, typeDefs: parse(subgraphSdl) },
        { name: "blog", url: blog.url, typeDefs: parse(otherSdl) },
      ]);
      assert.equal(errors, undefined, errors?.join("\n"));
      return supergraphSdl;
    }

    // What the gateway has asked of Roster for the latest query.
    let rosterRequests = [];
    let gateway;

    class Subgraph extends RemoteGraphQLDataSource {
      willSendRequest({ request, context }) {
        if (this.url !== url) {
          return;
        }
        rosterRequests.push(request);
        if (context.authorization) {
          request.http.headers.set("Authorization", context.authorization);
        }
      }
    }

    before(async () => {
      const buildService = (subgraph) => new Subgraph({ url: subgraph.url });
      gateway = await serve({ gateway: new ApolloGateway({ supergraphSdl: compose(blogSdl), buildService }) });
    });
    after(() => gateway?.stop());

    function ask(token, query) {
      rosterRequests = [];
      return post(gateway.url, token, query);
    }

    const authors = `{ posts { author { email } } }`;
    const emailsIn = (answer) => answer.data.posts.map(({ author }) => author?.email ?? null);
    const reasonsIn = (answer) => [...new Set(answer.errors.map((error) => error.extensions.reason))];

    test("Roster's @authenticated is not taken for federation's", () => {
      assert.doesNotMatch(compose(blogSdl), /@authenticated|specs\.apollo\.dev\/authenticated/);
    });

    test("another subgraph may use federation's @authenticated", () => {
      const guardedBlog = blogSdl.replace(`"@key"`, `"@key", "@authenticated"`).replace("title: String!", "title: String! @authenticated");
      const guarded = [];
      visit(parse(compose(guardedBlog)), {
        FieldDefinition(field) {
          if (field.directives.some((directive) => directive.name.value === "authenticated")) {
            guarded.push(field.name.value);
          }
        },
      });
      assert.deepEqual(guarded, ["title"]);
    });

    test("a query goes from Roster's users to their posts", async () => {
      const answer = await ask(
        adminToken,
        `{
          users(first: 1, orderBy: {field: USERNAME}) {
            nodes { username posts { nodes { title } pageInfo { hasNextPage } } }
            pageInfo { hasNextPage }
          }
        }`,
      );
      const written = { nodes: [{ title: "Engines" }, { title: "Looms" }], pageInfo: { hasNextPage: false } };
      assert.deepEqual(answer, { data: { users: { nodes: [{ username: "ada", posts: written }], pageInfo: { hasNextPage: true } } } });
    });

    test("a query goes from posts to their authors, in one request", async () => {
      const answer = await ask(adminToken, authors);
      assert.equal(answer.errors, undefined);
      assert.deepEqual(emailsIn(answer), ["ada@example.org", "bob@example.org", "ada@example.org", null]);
      assert.equal(rosterRequests.length, 1);
      assert.match(rosterRequests[0].query, /_entities/);
    });

    test("node reaches the blog's fields", async () => {
      const answer = await ask(adminToken, `{ node(id: "${bob}") { ... on User { posts { nodes { title } } } } }`);
      assert.deepEqual(answer, { data: { node: { posts: { nodes: [{ title: "Bridges" }] } } } });
    });

    test("without a token, no user comes through", async () => {
      const answer = await ask(null, authors);
      assert.deepEqual(emailsIn(answer), [null, null, null, null]);
      assert.deepEqual(reasonsIn(answer), ["TOKEN_MISSING"]);
      assert.deepEqual(reasonsIn(await ask(null, `{ roles { name } }`)), ["TOKEN_MISSING"]);
    });

    test("without user.view, only the caller comes through", async () => {
      const answer = await ask(await signIn("bob"), authors);
      assert.deepEqual(emailsIn(answer), [null, "bob@example.org", null, null]);
      assert.deepEqual(reasonsIn(answer), ["MISSING_PERMISSION"]);
      assert.doesNotMatch(JSON.stringify(answer), /ada@/);
    });

    test("a field keeps its own guard on an entity", async () => {
      const answer = await ask(await signIn("bob"), `{ posts { author { username history { totalCount } } } }`);
      assert.deepEqual(answer.data.posts[1].author, { username: "bob", history: null });
    });

    test("the blog's own fields of a user are not Roster's to guard", async () => {
      const answer = await ask(null, `{ posts { author { id posts { nodes { title } } } } }`);
      assert.deepEqual(answer.data.posts[1].author, { id: bob, posts: { nodes: [{ title: "Bridges" }] } });
      assert.deepEqual(rosterRequests, []);
    });
  });
}
