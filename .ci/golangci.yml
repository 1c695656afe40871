version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - exhaustive
    - unconvert
  settings:
    # A switch over a kind of the IR or of a plan names every kind, even if it has a default.
    exhaustive:
      default-signifies-exhaustive: false
      # All but the exported types named somethingKind.
      ignore-types: '([^d]|[^n]d|[^i]nd|[^K]ind)$|\.Kind$|\.[a-z]\w*$'
  exclusions:
    generated: strict
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
