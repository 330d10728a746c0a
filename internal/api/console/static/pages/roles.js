import { request } from "../api/client.js";
import { can } from "../api/session.js";
import { button } from "../components/button.js";
import { card } from "../components/card.js";
import { actionDialog } from "../components/dialog.js";
import { field } from "../components/field.js";
import { pageHeader } from "../components/page-header.js";
import { newRoleDialog } from "../components/role-dialogs.js";
import { roleMatrix } from "../components/role-matrix.js";

const rolesQuery = `query ($counted: Boolean!) { permissions { name description enforced }
  roles { id name displayName description permissions requireMfa builtIn version holderCount @include(if: $counted) } }`;

export async function rolesPage() {
  const { roles, permissions } = await request(rolesQuery, { counted: can("user.view") });
  const editable = can("role.manage");
  return [
    pageHeader("Roles", {
      lead: editable ? "A tick is saved at once. The permissions of built-in roles are fixed." : "What each role allows.",
      actions: editable && [button("New permission", newPermissionDialog), button("New role", () => newRoleDialog(roles), "primary")],
    }),
    card({}, roleMatrix(roles, permissions, { editable })),
  ];
}

function newPermissionDialog() {
  actionDialog({
    title: "New permission", lead: "Roster keeps it, and your application enforces it.", submit: "Create permission", done: "The permission is created.",
    action: (values) => request(`mutation ($name: String!, $description: String) {
      createPermission(name: $name, input: {description: $description}) { permission { name } } }`, { name: values.text("name"), description: values.text("description") }),
  },
  field("Name", "name", { required: true, hint: "Such as invoices.approve. It cannot be changed later." }),
  field("Description", "description", { autocapitalize: "sentences" }));
}
