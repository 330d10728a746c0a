# `make run`, `make build` and `make test` need only Go. `make help` lists the rest.

VERSION   ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo dev)
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
DIST      ?= dist
PACKAGES  ?= ./...
USERS     ?= 100000

GOLANGCI_LINT_VERSION := v2.15.0
GOLANGCI_LINT := bin/golangci-lint-$(GOLANGCI_LINT_VERSION)/golangci-lint
NODE_MODULES  := tools/node_modules/.package-lock.json examples/client/node_modules/.package-lock.json tests/clients/node_modules/.package-lock.json

export CGO_ENABLED := 0

# Runs `go test` with the given arguments, then names what the tests skipped.
# -count=1, because a cached result would not record its skips.
define go-test
@skips=$$(mktemp) && trap 'rm -f "$$skips"' EXIT; \
echo go test -count=1 $(1); \
ROSTER_TEST_SKIP_LOG=$$skips go test -count=1 $(1); status=$$?; \
if [ -s "$$skips" ]; then echo "Skipped:"; sort -u "$$skips" | sed 's/^/  /'; else echo "Nothing was skipped."; fi; \
exit $$status
endef

.PHONY: build run test race faults bench pin test-install lint lint-go lint-js generate check-generated dist playground node-modules clean help

build: playground ## Build bin/roster
	go build -ldflags "-X main.version=$(VERSION)" -o bin/ .

run: export ROSTER_DATA_DIR ?= ./data
run: build ## Start the server, with its data in ./data
	@exec bin/roster serve $(ARGS)

test: playground ## Run the tests on SQLite, and on MySQL if there is one
	$(call go-test,-timeout 30m $(TESTFLAGS) $(PACKAGES))

# The fault tests drive a binary that is built without the detector.
race: export CGO_ENABLED := 1
race: playground ## Run the tests under the race detector (needs a C compiler)
	$(call go-test,-race -timeout 30m $(TESTFLAGS) $(shell go list $(PACKAGES) | grep -v /tests/faults))

faults: playground ## Run the long forms of the fault tests
	$(call go-test,-v -timeout 60m $(TESTFLAGS) ./tests/faults -long)

bench: build ## Measure bin/roster with USERS users, on both engines
	go run ./bench -users $(USERS) $(BENCHFLAGS)

pin: ## Add to the snapshots of the schema and of exported names, and dump a new format version
	go test -count=1 ./tests -run 'Pinned|Snapshot' -args -pin

test-install: playground ## Check that `go install` and `make dist` give working binaries
	$(call go-test,-tags install -timeout 30m -run '^TestInstall' $(TESTFLAGS) ./tests)

lint: lint-go lint-js ## Run every static check

lint-go: $(GOLANGCI_LINT)
	go mod tidy -diff
	go vet -tags install ./...
	$(GOLANGCI_LINT) run

lint-js: $(NODE_MODULES)
	tools/node_modules/.bin/tsc --project tools
	tools/node_modules/.bin/eslint --config tools/eslint.config.js --max-warnings 0 .
	cd examples/client && npm run lint

generate: ## Regenerate code after a change to the schema or to an operation
	go generate ./...

check-generated: ## Fail if generated code is stale
	tools/check-generated.sh

dist: playground ## Build archives for PLATFORMS, with checksums, into dist/
	@tools/dist.sh "$(DIST)" "$(VERSION)" $(PLATFORMS)

playground: ## Fetch GraphiQL for the build to embed (needs npm)
	@tools/fetch-playground.sh || echo "Going on without GraphiQL's files: the playground will load them from a CDN." >&2

node-modules: $(NODE_MODULES) ## Install the npm packages of the linters, the tests and the example client

clean: ## Remove what was built or fetched; ./data stays
	rm -rf bin dist tools/node_modules tests/clients/node_modules internal/api/playground/bundles/*/
	rm -rf examples/client/node_modules examples/client/dist examples/client/src/generated
	rm -rf examples/client/web/dist examples/client/web/schema.graphql examples/client/web/src/generated

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-16s %s\n", $$1, $$2 }' Makefile

$(NODE_MODULES): %/node_modules/.package-lock.json: %/package.json %/package-lock.json
	cd $* && npm ci --no-audit --no-fund

# Installed by version, which keeps its dependencies out of go.mod.
$(GOLANGCI_LINT):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)
