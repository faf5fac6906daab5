EMACS ?= emacs
export EMACS
export DOTNET_NOLOGO = 1

PROGRAM = bin/org-cron-bridge$(if $(filter Windows_NT,$(OS)),.exe)
SOURCES = $(shell find src -type f -name '[!.\#]*') $(wildcard Directory.*.props scripts/*.proj scripts/*.targets) global.json
BUILD = dotnet msbuild scripts/build.proj -nologo -nodeReuse:false -terminalLogger:off
BATCH = $(EMACS) -Q --batch
MANUAL = artifacts/manual/org-repeat-by-cron.info
RIDS = linux-x64 linux-arm64 win-x64 osx-arm64 osx-x64
EMULATED = linux-arm64 win-x64

.PHONY: all lisp demo test lint bench package dist test-dist test-clients clean
.DELETE_ON_ERROR:
.NOTPARALLEL:

all: $(PROGRAM) lisp

# NATIVE=false builds for the .NET runtime even where there is a linker.
$(PROGRAM): $(SOURCES)
	@scripts/need dotnet
	$(BUILD) $(if $(NATIVE),-p:Native=$(NATIVE))

lisp:
	@if $(EMACS) --version >/dev/null 2>&1; then $(BATCH) -l scripts/precompile.el; \
	else echo "$(EMACS) was not found, so the Lisp stays uncompiled. It works, more slowly. EMACS=... names another."; fi

demo: $(PROGRAM)
	@scripts/need emacs
	@$(BATCH) --eval '(setq load-prefer-newer t)' -L elisp -l demo/demo.el

lint:
	@scripts/need dotnet emacs package-lint
	dotnet build --disable-build-servers
	dotnet format --verify-no-changes --no-restore
	$(BATCH) -l scripts/lint.el

test: $(PROGRAM) lint lisp $(MANUAL)
	@scripts/run-tests

test-clients: $(PROGRAM) lisp
	@scripts/need emacs node libical recurring-ical-events
	npm install --prefix artifacts/clients --no-save --no-audit --no-fund ical.js@2.2.1
	cc -Wall -Wextra -Werror tests/clients/readers/libical.c -lical -o artifacts/clients/libical
	dotnet run --project tests/clients --disable-build-servers -- -noColor -noLogo

bench: $(PROGRAM)
	@scripts/need emacs
	dotnet run --project tests/benchmarks -c Release --disable-build-servers
	$(BATCH) -l tests/benchmarks/bench.el

$(MANUAL): README.md docs $(wildcard docs/*.md) scripts/manual scripts/manual.lua
	@scripts/need pandoc makeinfo
	scripts/manual $@

# A program that was built without a linker needs the runtime, which then goes in with it.
package: $(PROGRAM)
	@if scripts/need pandoc makeinfo; then $(MAKE) --no-print-directory -s $(MANUAL); \
	else rm -f $(MANUAL); echo "Without that, this package has no manual for Info."; fi
	@if grep -q libhostfxr $(PROGRAM); then \
	  $(BUILD) -p:Native=false -p:Whole=true -p:Into=artifacts/programs/here && scripts/package artifacts/programs/here dist; \
	else scripts/package bin dist; fi

dist: $(MANUAL) $(RIDS:%=artifacts/programs/%/NOTICES.txt)
	@for rid in $(RIDS); do scripts/package artifacts/programs/$$rid dist/$$rid || exit; done

# Native AOT links for another processor, but not for another system.
artifacts/programs/linux-x64/NOTICES.txt: TOOLS = x86_64-linux-gnu-
artifacts/programs/linux-arm64/NOTICES.txt: TOOLS = aarch64-linux-gnu-
artifacts/programs/%/NOTICES.txt: $(SOURCES)
	@scripts/need dotnet $(TOOLS:%=%gcc)
	$(BUILD) -p:Rid=$* -p:Into=$(@D) $(if $(TOOLS),-p:Native=true -p:Tools=$(TOOLS),-p:Native=false -p:Whole=true)

test-dist:
	@$(MAKE) --no-print-directory dist RIDS="$(EMULATED)"
	@scripts/need emacs qemu wine
	dotnet build tests/OrgCronBridge.Tests --disable-build-servers
	@scripts/test-dist $(EMULATED)

clean:
	rm -rf artifacts bin dist elisp/*.elc
