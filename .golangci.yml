version: "2"
run:
  tests: true
  timeout: 30m
linters:
  default: standard
  enable: [lll, gocritic]
  settings:
    lll:
      line-length: 110
      tab-width: 4
    gocritic:
      disable-all: true
      # A call made for its effect does not belong in the header of an if or a switch.
      enabled-checks: [initClause]
  exclusions:
    # Errors from printing, and from closing what was only read.
    presets: [std-error-handling]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
