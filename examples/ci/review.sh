#!/usr/bin/env bash
# Prints, as Markdown, what has changed in each floor's design since a commit: `review.sh origin/main`.
set -euo pipefail

old=$(mktemp -d)
trap 'rm -rf "$old"' EXIT
base=${1:?name the commit to compare with}
git archive "$base" | tar -x -C "$old"

# The name that a file had in that commit.
former_name() {
  while IFS= read -r -d '' _ && IFS= read -r -d '' from && IFS= read -r -d '' to; do
    [ "$to" != "$1" ] || { printf '%s' "$from"; return; }
  done < <(git diff -z --relative --find-renames --diff-filter=R --name-status "$base" --)
  printf '%s' "$1"
}

# Every file is compared, since one that is untouched may import one that is not.
git ls-files -z -- ':(icase)*.slab' | while IFS= read -r -d '' file; do
  name=$(printf '%s' "$file" | tr -d '`\r\n')
  before=$old/$file
  [ -f "$before" ] || before=$old/$(former_name "$file")
  if [ ! -f "$before" ]; then
    printf '## `%s`\n\nThe file is new.\n\n' "$name"
    continue
  fi
  # Status 1 is a design that fails, which is worth showing.
  status=0
  changes=$(slab diff "$before" "./$file" --format markdown 2> /dev/null) || status=$?
  if ((status > 1)); then
    cmp -s "$before" "$file" && continue
    changes="Not compared: it is only imported by other files, or it has a mistake now or had one before."
  fi
  [ "$changes" = "No change in the design." ] || printf '## `%s`\n\n%s\n\n' "$name" "$changes"
done
