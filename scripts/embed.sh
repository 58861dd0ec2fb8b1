#!/bin/sh
# Prints the C table of src/harness/system/embedded.h. Each argument is FILE or NAME=FILE.
set -eu

echo '#include "system/embedded.h"'
index=0
for argument; do
    index=$((index + 1))
    echo "static const unsigned char text${index}[] = {"
    od -An -v -tu1 "${argument#*=}" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
done

echo 'const EmbeddedFile EMBEDDED_FILES[] = {'
index=0
for argument; do
    index=$((index + 1))
    echo "{\"${argument%%=*}\", (const char *)text$index},"
done
echo '{0, 0}};'
