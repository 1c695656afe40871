version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - unconvert
  exclusions:
    generated: strict
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
