import { request } from "./client.js";

/** The roles and groups that a form can offer. */
export async function readCatalog() {
  const { roles, groups } = await request("{ roles { name displayName } groups(first: 1000) { nodes { name } } }");
  return { roles, groups: groups.nodes };
}

/**
 * @param {Role[]} roles
 * @returns {[string, string][]}
 */
export function roleOptions(roles) {
  return roles.map((role) => [role.name, role.displayName]);
}
