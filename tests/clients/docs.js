import { readFileSync } from "node:fs";

// Returns the first block of GraphQL on a page under docs/, so that the tests run what is printed there.
export function graphqlIn(page) {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8");
  return text.match(/```graphql\n(.*?)```/s)[1];
}
