EMACS ?= emacs
export EMACS
export DOTNET_NOLOGO = 1

PROGRAM = bin/org-cron-bridge$(if $(filter Windows_NT,$(OS)),.exe)
SOURCES = $(wildcard src/*/*.csproj src/*/*.cs src/*/*/*.cs Directory.*.props) global.json scripts/build.proj
VERSION = $(shell sed -n 's/^;; Version: //p' elisp/org-repeat-by-cron.el)
PACKAGE = org-repeat-by-cron-$(VERSION)
BATCH = $(EMACS) -Q --batch

.PHONY: demo test lint bench package clean

# NATIVE=false builds for the .NET runtime even where there is a linker.
$(PROGRAM): $(SOURCES)
	@scripts/need dotnet
	dotnet msbuild scripts/build.proj -nologo -nodeReuse:false $(if $(NATIVE),-p:Native=$(NATIVE))

demo: $(PROGRAM)
	@scripts/need emacs
	@$(BATCH) -L elisp -l demo/demo.el

lint:
	@scripts/need dotnet emacs package-lint
	dotnet build --disable-build-servers
	dotnet format --verify-no-changes --no-restore
	$(BATCH) -l scripts/lint.el

test: $(PROGRAM) lint
	@scripts/run-tests

bench: $(PROGRAM)
	@scripts/need emacs
	dotnet run --project tests/benchmarks -c Release --disable-build-servers
	$(BATCH) -l tests/benchmarks/bench.el

package: $(PROGRAM)
	rm -rf artifacts/$(PACKAGE)
	mkdir -p dist artifacts/$(PACKAGE)/bin
	cp $(filter-out %-autoloads.el %-pkg.el,$(wildcard elisp/*.el)) README.md artifacts/$(PACKAGE)
	cp -R docs artifacts/$(PACKAGE)
	@# A program that was built without a linker needs the runtime, which then goes in with it.
	if grep -q libhostfxr $(PROGRAM); then \
	  dotnet publish src/OrgCronBridge --disable-build-servers --use-current-runtime --self-contained \
	    -p:PublishSingleFile=true --artifacts-path artifacts/whole/build --output artifacts/whole/bin && \
	  cp artifacts/whole/$(PROGRAM) artifacts/$(PACKAGE)/bin; \
	else cp $(PROGRAM) artifacts/$(PACKAGE)/bin; fi
	echo '(define-package "org-repeat-by-cron" "$(VERSION)" "Repeat Org tasks by cron rules" (quote ((emacs "28.1"))))' \
	  > artifacts/$(PACKAGE)/org-repeat-by-cron-pkg.el
	COPYFILE_DISABLE=1 tar --format=ustar -C artifacts -cf dist/$(PACKAGE).tar $(PACKAGE)

clean:
	rm -rf artifacts bin dist
