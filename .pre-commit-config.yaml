# The hooks of .pre-commit-hooks.yaml, run from the working tree so that they test the engine being committed.
# Set up with `make dev && .venv/bin/pre-commit install`.
repos:
  - repo: local
    hooks:
      - id: ontoproof-fmt
        name: ontoproof fmt
        entry: .venv/bin/ontoproof fmt
        language: system
        files: (?i)\.(ttl|turtle|n3|shacl|owl)$
        pass_filenames: false
        stages: [pre-commit, pre-merge-commit, pre-push, manual]
      - id: ontoproof-check
        name: ontoproof check
        entry: .venv/bin/ontoproof check
        language: system
        always_run: true
        pass_filenames: false
        stages: [pre-commit, pre-merge-commit, pre-push, manual]
      - id: ruff-check
        name: ruff check
        entry: .venv/bin/ruff check --force-exclude
        language: system
        types: [python]
      - id: ruff-format
        name: ruff format
        entry: .venv/bin/ruff format --force-exclude
        language: system
        types: [python]
