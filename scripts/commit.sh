#!/bin/sh
# Prints the commit being built, marked when the program's sources differ from it.
set -u

if [ -f COMMIT ]; then
    cat COMMIT
elif [ -e .git ] && commit=$(git rev-parse --short=12 HEAD 2>/dev/null); then
    changes=$(git status --porcelain -- Makefile src include configs data 2>/dev/null)
    echo "$commit${changes:+-modified}"
else
    echo unknown
fi
