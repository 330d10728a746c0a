# Generating fails when an operation no longer fits the schema.
schema: ../../../graph/*.graphqls
operations: ops/*.graphql
generated: ops/generated.go
package: ops
optional: pointer
# A request's client has its context, and with it the caller.
context_type: "-"
bindings:
  DateTime: { type: time.Time }
  JSON: { type: encoding/json.RawMessage }
  JSONObject: { type: github.com/roster/roster/models.Object }
  PageInfo: { type: github.com/roster/roster/models.PageInfo, expect_exact_fields: "{ hasNextPage endCursor }" }
  # The server's own input types keep null and absent apart.
  CreateUserInput: { type: github.com/roster/roster/models.NewUser }
  AccessInput: { type: github.com/roster/roster/models.AccessPatch }
  RoleInput: { type: github.com/roster/roster/models.RoleInput }
  UserFilter: { type: github.com/roster/roster/models.UserFilter }
  UserOrder: { type: github.com/roster/roster/models.UserOrder }
  ActivityFilter: { type: github.com/roster/roster/models.ActivityFilter }
  EnrollmentInput: { type: github.com/roster/roster/models.EnrollmentInput }
  FactorAnswer: { type: github.com/roster/roster/models.FactorAnswer }
  UpdateUserInput: { type: github.com/roster/roster/models.UserPatch }
