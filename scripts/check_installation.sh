#!/usr/bin/env bash
# Installs the committed tree into a clean environment outside the checkout: from git, and then as a wheel in its place.
# With no `java` on PATH, each must find pizza's two unsatisfiable classes and document it.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
pizza="${ONTOPROOF_CORPUS:-$checkout/../shared/corpus}/ontologies/pizza/pizza.owl"
python=${PYTHON:-python3}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

try() {
    local name=$1 status=0
    # The dependencies stay for the second installation, which declares the same ones. The cache does not.
    venv/bin/pip uninstall --quiet --yes ontoproof 2>/dev/null
    venv/bin/pip install --quiet --no-compile "$2"
    rm -rf "$scratch/.cache"
    env -i PATH="$scratch/venv/bin" HOME="$scratch" ontoproof check "$pizza" --format json >"$name.json" || status=$?
    [ "$status" = 1 ]
    [ "$(grep -c '"rule": "unsatisfiable-class"' "$name.json")" = 2 ]
    env -i PATH="$scratch/venv/bin" HOME="$scratch" ontoproof docs "$pizza" --output "$name-site"
    grep -rq 'id="Margherita"' "$name-site"
    echo "Installed from $name: pizza is checked and documented"
}

"$python" -m venv venv
git clone --quiet "$checkout" clone
venv/bin/pip wheel --quiet --no-deps --wheel-dir dist ./clone
try git "git+file://$checkout"
try wheel dist/ontoproof-*.whl

# The rest of the daily loop is in tests/automation/, on the dependencies that are already installed.
env -i PATH="$scratch/venv/bin" HOME="$scratch" ontoproof init papers --template archive >/dev/null
env -i PATH="$scratch/venv/bin" HOME="$scratch" ontoproof check papers --fail-on warning >papers.txt || {
    cat papers.txt
    exit 1
}
echo "Installed from wheel: a new archive passes"
