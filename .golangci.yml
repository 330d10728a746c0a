version: "2"

run:
  tests: true
  build-tags: [install]

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable:
    - bidichk
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - exhaustive
    - forbidigo
    - gocheckcompilerdirectives
    - gocritic
    - gocyclo
    - gosec
    - intrange
    - makezero
    - misspell
    - modernize
    - nilerr
    - nilnesserr
    - noctx
    - nolintlint
    - predeclared
    - revive
    - rowserrcheck
    - sloglint
    - thelper
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    depguard:
      rules:
        # A request goes one way: api, resolvers, a service, storage.
        api:
          files: ["**/internal/api/**", "!$test"]
          deny:
            - { pkg: github.com/roster/roster/internal/directory, desc: &api "a way in runs GraphQL operations, so that it cannot skip a directive" }
            - { pkg: github.com/roster/roster/internal/auth, desc: *api }
            - { pkg: github.com/roster/roster/internal/activity, desc: *api }
            - { pkg: github.com/roster/roster/internal/search, desc: *api }
            - { pkg: github.com/roster/roster/internal/transfer, desc: *api }
            - { pkg: github.com/roster/roster/internal/storage, desc: *api }
            - { pkg: github.com/roster/roster/internal/app, desc: *api }
        resolvers:
          files: ["**/resolvers/**", "!$test"]
          deny:
            - { pkg: github.com/roster/roster/internal/storage, desc: &resolvers "a resolver calls a service" }
            - { pkg: github.com/roster/roster/internal/outside, desc: *resolvers }
            - { pkg: github.com/roster/roster/internal/api, desc: *resolvers }
        services:
          files: ["**/internal/directory/**", "**/internal/auth/**", "**/internal/activity/**", "**/internal/search/**", "**/internal/transfer/**", "!$test"]
          deny:
            - { pkg: github.com/roster/roster/internal/api, desc: &services "a service knows nothing of who calls it" }
            - { pkg: github.com/roster/roster/internal/app, desc: *services }
            - { pkg: github.com/roster/roster/internal/cli, desc: *services }
            - { pkg: github.com/roster/roster/resolvers, desc: *services }
            - { pkg: github.com/roster/roster/graph, desc: *services }
        adapters:
          files: ["**/internal/storage/**", "**/internal/outside/**", "!$test"]
          deny:
            - { pkg: github.com/roster/roster/internal/directory, desc: &adapters "storage and adapters hold no rules" }
            - { pkg: github.com/roster/roster/internal/auth, desc: *adapters }
            - { pkg: github.com/roster/roster/internal/activity, desc: *adapters }
            - { pkg: github.com/roster/roster/internal/search, desc: *adapters }
            - { pkg: github.com/roster/roster/internal/transfer, desc: *adapters }
            - { pkg: github.com/roster/roster/internal/api, desc: *adapters }
            - { pkg: github.com/roster/roster/internal/app, desc: *adapters }
            - { pkg: github.com/roster/roster/internal/cli, desc: *adapters }
            - { pkg: github.com/roster/roster/resolvers, desc: *adapters }
            - { pkg: github.com/roster/roster/graph, desc: *adapters }
        models-stand-alone:
          files: ["**/models/**", "!$test"]
          deny:
            - pkg: github.com/roster/roster
              desc: every package may import models, so models imports none of them
        only-the-store-knows-gorm:
          files: ["$all", "!**/internal/storage/store/**", "!$test"]
          deny:
            - pkg: gorm.io
              desc: SQL belongs in internal/storage/store
    exhaustive:
      default-signifies-exhaustive: true
    forbidigo:
      forbid:
        - pattern: \.(Put|Insert|Delete)(User|Role|Group|Permission)Rows?$
          msg: this makes no version and no audit entry, so use the Save or Delete method of directory.Write
    gosec:
      # In a directory of users, most names hold the word "password" or "key".
      excludes: [G101]
    gocyclo:
      min-complexity: 20
    nolintlint:
      require-explanation: true
      require-specific: true
    thelper:
      # The bodies given to testenv.EachEngine are tests, not helpers.
      test: { begin: false }
      tb: { name: false }
  exclusions:
    generated: strict
    presets: [comments, std-error-handling]
    rules:
      - path: ^internal/directory/save_|_test\.go$
        linters: [forbidigo]
      # Tests run programs, read files and use passwords of their own making.
      - path: _test\.go$|^internal/testkit/
        linters: [gosec]

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/roster/roster]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
