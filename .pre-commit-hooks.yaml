# Both take the whole project, as its ontoproof.toml describes it. Name another folder or loose files in `args`.
- id: ontoproof-fmt
  name: ontoproof fmt
  description: Put the project's Turtle files in the house style.
  entry: ontoproof fmt
  language: python
  files: (?i)\.(ttl|turtle|n3|shacl|owl)$
  pass_filenames: false
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: "3.2.0"

- id: ontoproof-check
  name: ontoproof check
  description: Run the gate, with the reasoner, the shapes and the competency questions.
  entry: ontoproof check
  language: python
  # Deleting a file can break the gate too, and pre-commit lists no deleted file.
  always_run: true
  pass_filenames: false
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: "3.2.0"
