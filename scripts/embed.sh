#!/bin/sh
# Prints a C table of EmbeddedFile. The first argument names it; each other one is FILE or NAME=FILE.
set -eu

table=$1
shift
echo '#include "base/embedded_file.h"'
index=0
for argument; do
    index=$((index + 1))
    echo "static const unsigned char text${index}[] = {"
    od -An -v -tu1 "${argument#*=}" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
done

echo "const EmbeddedFile ${table}[] = {"
index=0
for argument; do
    index=$((index + 1))
    echo "{\"${argument%%=*}\", (const char *)text$index},"
done
echo '{0, 0}};'
