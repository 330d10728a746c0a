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
        rest-goes-through-graphql:
          files: ["**/internal/api/rest/**", "!$test"]
          deny:
            - pkg: github.com/roster/roster/internal/storage/store
              desc: a REST route runs GraphQL operations, so that it cannot skip a directive
            - pkg: github.com/roster/roster/internal/directory
              desc: a REST route runs GraphQL operations, so that it cannot skip a directive
            - pkg: github.com/roster/roster/internal/auth/signin
              desc: a REST route runs GraphQL operations, so that it cannot skip a directive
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
