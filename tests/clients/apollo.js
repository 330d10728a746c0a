import { ApolloClient, HttpLink, InMemoryCache } from "@apollo/client";
import { adminToken, url } from "./roster.js";

export const linkOptions = { uri: url, headers: { Authorization: `Bearer ${adminToken}` } };

export function newApolloClient({ link = new HttpLink(linkOptions), cache = new InMemoryCache() } = {}) {
  return new ApolloClient({ link, cache });
}
