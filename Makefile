GO ?= go
GOLANGCI_LINT = github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

# It guides the compiler. As default.pgo, it would have every test run compile all packages twice.
PROFILE = cmd/wirewrap/profile.pgo

SOURCE_ARCHIVE = dist/wirewrap-source.tar.gz
BINARY_ARCHIVE = dist/wirewrap-$$($(GO) env GOOS)-$$($(GO) env GOARCH).tar.gz

RELEASE_COMMIT = 5a85992
RELEASE = bin/wirewrap-$(RELEASE_COMMIT)

# Stack traces and pprof need no symbol table and no DWARF. For a Go debugger: make build LINK=
LINK = -s -w

.PHONY: build run test race fuzz mutate accuracy bench profile lint cross docs examples firmware dist clean
.PHONY: test-clients distcheck pictures

build:
	@scripts/packages build
	$(GO) build -trimpath -pgo=$(PROFILE) -ldflags "$(LINK)" -o wirewrap ./cmd/wirewrap

# For another machine: make run ARGS=t100
run: build
	./wirewrap run $(ARGS)

test:
	@scripts/packages test
	$(GO) test -trimpath ./...

# The tests that work with large outside programs: Neovim, GDB, GTKWave, Slurm and others.
test-clients:
	@scripts/packages clients
	WIREWRAP_CLIENTS=1 $(GO) test -trimpath -count=1 -v -run '^TestClient[A-Z]' \
		$$(grep -rl --include='*_test.go' '^func TestClient[A-Z]' . | sed 's|/[^/]*$$||' | sort -u)

race:
	@scripts/packages test
	$(GO) test -trimpath -race -timeout 60m ./...

# Every fuzz test in turn. For longer: make fuzz FUZZTIME=10m
FUZZTIME ?= 3m
fuzz:
	@scripts/packages test
	@grep -r --include='*_test.go' '^func Fuzz' . | sed 's|/[^/]*:func | |; s|(.*||' | sort | while read -r package name; do \
		echo "$$package $$name"; \
		$(GO) test -trimpath $$package -run '^$$' -fuzz "^$$name\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 100x || exit 1; \
	done

# How many deliberate bugs the tests notice. For another sample: make mutate ARGS='-seed 7'
mutate:
	@scripts/packages test
	$(GO) run -trimpath ./scripts/mutate $(ARGS)

# Compares the machines with measurements of real ones, and rewrites the table in docs/accuracy.md.
accuracy:
	@scripts/packages test
	@for file in topbench.zip area5150.sr tandy64jr.zip; do [ -f "$$WIREWRAP_SOFTWARE/$$file" ] || \
		{ echo "WIREWRAP_SOFTWARE must name a folder with $$file in it: see docs/accuracy.md."; exit 1; }; done
	$(GO) test -trimpath -count=1 -v ./runtime/internal/systemtest/accuracy -update
	$(GO) test -trimpath -count=1 -v ./components/internal/i8088 -run Capture

# For some rows only: make bench ARGS='-rows mame,start'
bench: build
	-@$(MAKE) --no-print-directory $(RELEASE)
	$(GO) run -trimpath -pgo=$(PROFILE) ./runtime/internal/bench -release $(RELEASE) $(ARGS)

# The first release, built by its own Makefile, for the benchmark to compare with. It is moved, since
# a copy can start more slowly than a file as the linker leaves it.
$(RELEASE):
	source=$$(mktemp -d) && trap 'rm -rf "$$source"' EXIT && git archive $(RELEASE_COMMIT) | tar -x -C "$$source" && \
		$(MAKE) -C "$$source" build && mkdir -p $(@D) && mv "$$source/wirewrap" $@

profile:
	GODEBUG=asyncpreemptoff=1 $(GO) run -trimpath ./runtime/internal/bench -seconds 120 -profile $(PROFILE)

lint:
	@scripts/packages build
	@untidy=$$(gofmt -l .); [ -z "$$untidy" ] || { echo "gofmt would change:" $$untidy; exit 1; }
	$(GO) vet -trimpath ./...
	CGO_ENABLED=0 $(GO) vet -trimpath ./...
	$(GO) run -trimpath $(GOLANGCI_LINT) run

# Without cgo there is no window and no speaker, but all the rest builds anywhere.
cross:
	for os in linux darwin windows; do CGO_ENABLED=0 GOOS=$$os $(GO) build -trimpath ./... || exit 1; done

docs:
	CGO_ENABLED=0 $(GO) run -trimpath ./cmd/wirewrap parts --markdown > docs/parts.md

# Runs the commands in the README, the guides and the examples, and renews their output and reports.
examples:
	@scripts/packages test
	$(GO) test -trimpath ./runtime/internal/systemtest/examples -count 1 -run AreFresh -update

# Renews docs/pictures.
pictures: build
	@scripts/packages pictures
	GO=$(GO) scripts/pictures

firmware:
	@scripts/packages test
	$(MAKE) -C machines/firmware

# The source archive, and the same with this computer's binary. The manual and the examples refer to
# the library's files and to the code, so the second has those too.
dist: build
	@git diff --quiet HEAD || { echo "Commit first: the archives are made from HEAD."; exit 1; }
	mkdir -p dist
	git archive --prefix=wirewrap/ -o $(SOURCE_ARCHIVE) HEAD
	git archive --prefix=wirewrap/ --add-file=wirewrap -o $(BINARY_ARCHIVE) HEAD

# Installs from each archive and from a clone, outside this folder, and runs a program on every machine.
distcheck: dist
	scripts/distcheck $(BINARY_ARCHIVE) $(SOURCE_ARCHIVE)

clean:
	rm -rf wirewrap bin dist
