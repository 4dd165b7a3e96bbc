#!/usr/bin/env bash
# Prints, as Markdown, what has changed in each floor's design since a commit: `review.sh origin/main`.
set -euo pipefail

old=$(mktemp -d)
trap 'rm -rf "$old"' EXIT
git archive "${1:?name the commit to compare with}" | tar -x -C "$old"

# Every file is compared, since one that is untouched may import one that is not.
git ls-files -z -- '*.slab' | while IFS= read -r -d '' file; do
  name=$(printf '%s' "$file" | tr -d '`\r\n')
  if [ ! -f "$old/$file" ]; then
    printf '## `%s`\n\nThe file is new.\n\n' "$name"
    continue
  fi
  # Status 1 is a design that fails, which is worth showing.
  status=0
  changes=$(slab diff "$old/$file" "./$file" --format markdown 2> /dev/null) || status=$?
  if ((status > 1)); then
    cmp -s "$old/$file" "$file" && continue
    changes="Not compared: it is only imported by other files, or it has a mistake now or had one before."
  fi
  [ "$changes" = "No change in the design." ] || printf '## `%s`\n\n%s\n\n' "$name" "$changes"
done
