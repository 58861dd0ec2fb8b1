#include "report/charts/png_density.h"

#include "system/files.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>

/* The signature and the IHDR chunk come first. The others are offsets in the pHYs chunk. */
enum { HEADER_SIZE = 33, TYPE_AT = 4, X_AT = 8, Y_AT = 12, UNIT_AT = 16, CRC_AT = 17, CHUNK_SIZE = 21 };
enum { PER_METRE = 1 };

static const double METRES_PER_INCH = 0.0254;
static const uint32_t CRC_POLYNOMIAL = 0xedb88320;

static uint32_t crc_of(const unsigned char *bytes, int count) {
    uint32_t crc = UINT32_MAX;
    for (int i = 0; i < count; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = (crc >> 1) ^ ((crc & 1) * CRC_POLYNOMIAL);
    }
    return ~crc;
}

static void put_big_endian(unsigned char *bytes, uint32_t value) {
    for (int i = 0; i < 4; i++)
        bytes[i] = (unsigned char)(value >> (24 - 8 * i));
}

bool png_set_density(Arena *arena, const char *path, int dots_per_inch) {
    size_t size = 0;
    const char *picture = read_file(arena, path, &size);
    if (!picture || size < HEADER_SIZE)
        return false;
    const uint32_t density = (uint32_t)lround(dots_per_inch / METRES_PER_INCH);
    unsigned char chunk[CHUNK_SIZE] = {[TYPE_AT] = 'p', 'H', 'Y', 's', [UNIT_AT] = PER_METRE};
    put_big_endian(chunk, CRC_AT - X_AT);
    put_big_endian(chunk + X_AT, density);
    put_big_endian(chunk + Y_AT, density);
    put_big_endian(chunk + CRC_AT, crc_of(chunk + TYPE_AT, CRC_AT - TYPE_AT));
    FILE *file = fopen(path, "we");
    if (!file)
        return false;
    fwrite(picture, 1, HEADER_SIZE, file);
    fwrite(chunk, 1, CHUNK_SIZE, file);
    fwrite(picture + HEADER_SIZE, 1, size - HEADER_SIZE, file);
    const bool written = !ferror(file);
    return fclose(file) == 0 && written;
}
