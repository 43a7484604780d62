#include "fm_node.h"

#include <string.h>

enum { FLAG = 0x7E, ESCAPE = 0x7D, ESCAPE_MASK = 0x20 };
enum { SAMPLES = 0x01, ACKNOWLEDGE = 0x81, RESEND = 0x82 };
enum { HEADER_BYTES = 37, CONTROL_BYTES = 13, CRC_BYTES = 4, MAX_FRAME_BYTES = 16384 };
enum { ROOM_BYTES = MAX_FRAME_BYTES - HEADER_BYTES - CRC_BYTES };

typedef struct {
    const fm_config *config;
    uint32_t crc;
} frame;

/* CRC-32 as zlib computes it, a bit at a time to spare the table. Start with 0. */
static uint32_t crc_add(uint32_t crc, uint8_t byte)
{
    crc = ~crc ^ byte;
    for (int bit = 0; bit < 8; bit++) {
        crc = (crc >> 1) ^ ((crc & 1) ? UINT32_C(0xEDB88320) : 0);
    }
    return ~crc;
}

/* Writes the low bytes of a value, lowest first. */
static void put(frame *out, uint64_t value, size_t bytes)
{
    for (; bytes > 0; bytes--, value >>= 8) {
        uint8_t byte = (uint8_t)value;
        out->crc = crc_add(out->crc, byte);
        if (byte == FLAG || byte == ESCAPE) {
            out->config->write(out->config->context, ESCAPE);
            byte ^= ESCAPE_MASK;
        }
        out->config->write(out->config->context, byte);
    }
}

static uint64_t get(const uint8_t *little_endian, size_t bytes)
{
    uint64_t value = 0;
    while (bytes > 0) {
        value = value << 8 | little_endian[--bytes];
    }
    return value;
}

static size_t sample_bytes(fm_encoding encoding)
{
    return encoding == FM_INT16 ? 2 : encoding == FM_INT32 || encoding == FM_FLOAT32 ? 4 : encoding == FM_FLOAT64 ? 8 : 0;
}

/* The bits of a value that is stored in this machine's byte order, at any alignment. */
static uint64_t bits_of(const void *value, size_t bytes)
{
    union { uint16_t two; uint32_t four; uint64_t eight; } bits;
    memcpy(&bits, value, bytes);
    return bytes == 2 ? bits.two : bytes == 4 ? bits.four : bits.eight;
}

static uint8_t *row_at(const fm_node *node, uint64_t row)
{
    return node->config.buffer + (size_t)(row % node->capacity_rows) * node->row_bytes;
}

static int64_t time_of(const fm_node *node, uint64_t row)
{
    int64_t rows_later = (int64_t)row - (int64_t)node->timed_row;
    if (node->timed_row_unix_us == 0 || rows_later == 0) {
        return node->timed_row_unix_us;
    }
    return node->config.rate_hz > 0 ? node->timed_row_unix_us + (int64_t)((double)rows_later * 1e6 / (double)node->config.rate_hz) : 0;
}

static void drop_before(fm_node *node, uint64_t row)
{
    node->oldest = row > node->oldest ? row : node->oldest;
    node->unsent = node->oldest > node->unsent ? node->oldest : node->unsent;
}

static void obey(fm_node *node)
{
    uint64_t row = get(node->received + 5, 8);
    uint32_t crc = 0;
    for (size_t index = 0; index < CONTROL_BYTES; index++) {
        crc = crc_add(crc, node->received[index]);
    }
    if (crc != get(node->received + CONTROL_BYTES, CRC_BYTES) || get(node->received + 1, 4) != node->config.boot || row > node->next) {
        return;
    }
    if (node->received[0] == ACKNOWLEDGE) {
        drop_before(node, row);
    } else if (node->received[0] == RESEND) {
        node->unsent = row > node->oldest ? row : node->oldest;
    }
}

int fm_node_init(fm_node *node, const fm_config *config)
{
    memset(node, 0, sizeof *node);
    node->config = *config;
    node->row_bytes = config->channels * sample_bytes(config->encoding);
    node->name_bytes = config->names ? strlen(config->names) : 0;
    node->capacity_rows = node->row_bytes > 0 ? config->buffer_bytes / node->row_bytes : 0;

    /* Some 8-bit compilers make double as small as float. */
    return config->write && config->buffer && node->capacity_rows > 0 && node->name_bytes + node->row_bytes <= ROOM_BYTES
        && (config->rate_hz == 0 || (config->rate_hz > 1e-4f && config->rate_hz <= 1e6f))
        && (config->encoding != FM_FLOAT64 || sizeof(double) == 8);
}

void fm_node_set_time(fm_node *node, int64_t unix_us)
{
    node->timed_row = node->next;
    node->timed_row_unix_us = unix_us;
}

void fm_node_add(fm_node *node, const void *row)
{
    if (node->next - node->oldest == node->capacity_rows) {
        node->overflowed_rows++;
        drop_before(node, node->oldest + 1);
    }
    memcpy(row_at(node, node->next++), row, node->row_bytes);
}

size_t fm_node_send(fm_node *node, size_t max_rows)
{
    const fm_config *config = &node->config;
    const uint64_t first = node->unsent;
    const size_t size = sample_bytes(config->encoding);
    frame out = { config, 0 };
    size_t rows = (ROOM_BYTES - node->name_bytes) / node->row_bytes;
    rows = max_rows < rows ? max_rows : rows;
    rows = node->next - first < rows ? (size_t)(node->next - first) : rows;
    node->unsent = first + rows;

    config->write(config->context, FLAG);
    put(&out, SAMPLES, 1);
    put(&out, config->boot, 4);
    put(&out, first, 8);
    put(&out, first - node->oldest, 4);
    put(&out, node->next - node->unsent, 4);
    put(&out, rows > 0 ? (uint64_t)time_of(node, first) : 0, 8);
    put(&out, bits_of(&config->rate_hz, 4), 4);
    put(&out, (uint64_t)config->encoding, 1);
    put(&out, config->channels, 1);
    put(&out, node->name_bytes, 2);
    for (size_t index = 0; index < node->name_bytes; index++) {
        put(&out, (uint8_t)config->names[index], 1);
    }
    for (uint64_t row = first; row < node->unsent; row++) {
        const uint8_t *samples = row_at(node, row);
        for (size_t offset = 0; offset < node->row_bytes; offset += size) {
            put(&out, bits_of(samples + offset, size), size);
        }
    }
    put(&out, out.crc, CRC_BYTES);
    config->write(config->context, FLAG);
    return rows;
}

void fm_node_receive(fm_node *node, uint8_t byte)
{
    if (byte == FLAG) {
        if (node->received_bytes == sizeof node->received) {
            obey(node);
        }
        node->received_bytes = 0;
        node->escaped = 0;
    } else if (byte == ESCAPE && !node->escaped) {
        node->escaped = 1;
    } else {
        /* One past the end marks a frame that is too long, such as the echo of our own. */
        if (node->received_bytes < sizeof node->received) {
            node->received[node->received_bytes] = node->escaped ? (uint8_t)(byte ^ ESCAPE_MASK) : byte;
        }
        if (node->received_bytes <= sizeof node->received) {
            node->received_bytes++;
        }
        node->escaped = 0;
    }
}
