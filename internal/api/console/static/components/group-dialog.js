import { readCatalog, roleOptions } from "../api/catalog.js";
import { request } from "../api/client.js";
import { actionDialog } from "./dialog.js";
import { checklist, field } from "./field.js";

/** @param {Group | null} group Null for a new one. */
export async function groupDialog(group) {
  const { roles } = await readCatalog();
  actionDialog({
    title: group ? `Edit ${group.name}` : "New group",
    submit: group ? "Save group" : "Create group",
    done: group ? "Saved." : "The group is created.",
    action(values) {
      const input = { name: values.text("name"), description: values.text("description"), roles: values.list("roles") };
      return group
        ? request(`mutation ($id: ID!, $input: GroupInput!, $version: Int) {
            updateGroup(id: $id, input: $input, expectedVersion: $version) { group { id } } }`, { id: group.id, version: group.version, input })
        : request("mutation ($input: GroupInput!) { createGroup(input: $input) { group { id } } }", { input });
    },
  },
  field("Name", "name", { required: true, value: group?.name ?? "" }),
  field("Description", "description", { value: group?.description ?? "", autocapitalize: "sentences" }),
  checklist("Roles that its members get", "roles", roleOptions(roles.filter((role) => role.name !== "admin")), group?.roles.map((role) => role.name) ?? []));
}
