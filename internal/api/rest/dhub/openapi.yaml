openapi: 3.0.3
info:
  title: "Roster: D.Hub dialect"
  version: "1"
servers:
  - url: /compat/dhub
security:
  - bearer: []
paths:
  /api/v1/auth/login:
    post:
      summary: Sign in
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [email, password]
              properties:
                email: { type: string, description: "A username works too." }
                password: { type: string }
                mfa_code: { type: string, description: "Needed for a user with a second factor." }
      responses:
        "200": { $ref: "#/components/responses/SignIn" }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/auth/refresh:
    post:
      summary: Trade the cookie for new tokens
      security: [{ cookie: [] }]
      responses:
        "200": { $ref: "#/components/responses/SignIn" }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/auth/logout:
    post:
      summary: End the session
      security: [{ cookie: [] }, { bearer: [] }]
      responses:
        "200": { $ref: "#/components/responses/Message" }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/auth/me:
    get:
      summary: Read the caller
      responses:
        "200":
          description: The caller.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [id, email, name, is_active, provider, roles, created_at]
                properties:
                  id: { type: string }
                  email: { type: string, nullable: true }
                  name: { type: string, nullable: true }
                  is_active: { type: boolean }
                  provider: { type: string, enum: [local, ldap, oidc] }
                  roles: { type: array, items: { type: string } }
                  created_at: { type: string, format: date-time }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/users/:
    get:
      summary: List users
      parameters:
        - { name: limit, in: query, schema: { type: integer, minimum: 1, default: 100 } }
        - { name: token, in: query, schema: { type: string }, description: "From the page before." }
      responses:
        "200":
          description: A page, oldest first.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [items, token]
                properties:
                  items:
                    type: object
                    description: Each User as a string of JSON, under its id.
                    additionalProperties: { type: string }
                  token: { type: string, nullable: true, description: Null on the last page. }
        default: { $ref: "#/components/responses/Error" }
    post:
      summary: Create a user
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [email, name, password]
              properties:
                email: { type: string }
                name: { type: string }
                password: { type: string }
                alias: { type: string, nullable: true }
                type: { type: string, description: "A role's name." }
                groups: { type: array, items: { type: string } }
                tags: { type: array, items: { type: string } }
                is_active: { type: boolean }
      responses:
        "200":
          description: The new user's id.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [item]
                properties:
                  item: { type: string }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/users/{user_id}:
    parameters:
      - { name: user_id, in: path, required: true, schema: { type: string } }
    get:
      summary: Read a user
      parameters:
        - { name: user_version, in: query, schema: { type: string }, description: "A version_id, such as v2." }
      responses:
        "200":
          description: The user.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/User" }
        default: { $ref: "#/components/responses/Error" }
    put:
      summary: Edit a user
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                email: { type: string, nullable: true }
                name: { type: string, nullable: true }
                alias: { type: string, nullable: true }
                type: { type: string, description: "A role's name." }
                groups: { type: array, items: { type: string } }
                tags: { type: array, items: { type: string } }
                is_active: { type: boolean }
                comment: { type: string, nullable: true, description: Kept with the new version. }
      responses:
        "200": { $ref: "#/components/responses/Message" }
        default: { $ref: "#/components/responses/Error" }
    delete:
      summary: Delete a user
      responses:
        "200": { $ref: "#/components/responses/Message" }
        default: { $ref: "#/components/responses/Error" }
  /api/v1/users/{user_id}/versions:
    parameters:
      - { name: user_id, in: path, required: true, schema: { type: string } }
    get:
      summary: List a user's versions
      responses:
        "200":
          description: All of them, newest first.
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Version" } }
        default: { $ref: "#/components/responses/Error" }
components:
  securitySchemes:
    bearer: { type: http, scheme: bearer }
    cookie: { type: apiKey, in: cookie, name: refresh_token }
  responses:
    SignIn:
      description: An access token. The refresh token is in the HttpOnly cookie refresh_token.
      content:
        application/json:
          schema:
            type: object
            additionalProperties: false
            required: [access_token, token_type]
            properties:
              access_token: { type: string }
              token_type: { type: string, enum: [bearer] }
    Message:
      description: Done.
      content:
        application/json:
          schema:
            type: object
            additionalProperties: false
            required: [message]
            properties:
              message: { type: string }
    Error:
      description: A refusal, with its cause.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Error" }
  schemas:
    User:
      type: object
      additionalProperties: false
      required: [id, email, name, alias, type, groups, tags, provider, is_active, roles, created_at, updated_at]
      properties:
        id: { type: string }
        email: { type: string, nullable: true }
        name: { type: string, nullable: true }
        alias: { type: string, nullable: true }
        type: { type: string }
        groups: { type: array, items: { type: string } }
        tags: { type: array, items: { type: string } }
        provider: { type: string, enum: [local, ldap, oidc] }
        is_active: { type: boolean }
        roles: { type: array, items: { type: string } }
        created_at: { type: string, format: date-time }
        updated_at: { type: string, format: date-time }
    Version:
      type: object
      additionalProperties: false
      required: [version_id, last_modified, size]
      properties:
        version_id: { type: string, pattern: "^v[1-9][0-9]*$" }
        last_modified: { type: string, format: date-time }
        size: { type: integer, minimum: 1, description: The bytes of this version's JSON. }
    Error:
      type: object
      additionalProperties: false
      required: [detail]
      properties:
        detail: { type: string }
