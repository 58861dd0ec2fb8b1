#include "system/buffer.h"

#include <stdlib.h>

FILE *buffer_open(Buffer *buffer) {
    buffer->out = memory_require(open_memstream(&buffer->text, &buffer->size));
    return buffer->out;
}

char *buffer_finish(Buffer *buffer, Arena *arena) {
    const bool intact = !ferror(buffer->out);
    const bool closed = fclose(buffer->out) == 0;
    char *written = intact && closed ? buffer->text : NULL;
    char *text = string_copy(arena, memory_require(written), buffer->size);
    free(buffer->text);
    return text;
}
