/*
 * A sensor node's side of FatigueMonitor's framed serial protocol (docs/framed-protocol.md).
 * C99, no heap, no globals, any byte order. Floats must be IEEE 754.
 * Calls on one node must not overlap: sample in an interrupt, but add the rows from the main loop.
 */
#ifndef FM_NODE_H
#define FM_NODE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A missing sample is INT16_MIN, INT32_MIN or NaN. */
typedef enum { FM_INT16 = 1, FM_INT32 = 2, FM_FLOAT32 = 3, FM_FLOAT64 = 4 } fm_encoding;

typedef struct {
    uint32_t boot;        /* Must differ from every earlier start: a stored counter or a hardware random number. */
    float rate_hz;        /* Rows a second, or 0 to leave it to the agent's configuration. */
    fm_encoding encoding;
    uint8_t channels;     /* Samples in a row. */
    const char *names;    /* "blade1,wind", or NULL to leave them to the agent's configuration. */
    uint8_t *buffer;      /* Keeps rows until the agent has them on disk. Size it for 30 s or more. */
    size_t buffer_bytes;
    void (*write)(void *context, uint8_t byte);
    void *context;
} fm_config;

/* Read the fields freely, but change them only through the functions. Rows number from 0. */
typedef struct {
    fm_config config;
    size_t row_bytes, name_bytes, capacity_rows;
    uint64_t oldest, unsent, next; /* oldest <= unsent <= next */
    uint64_t overflowed_rows;      /* Pushed out of a full buffer before they were acknowledged. */
    uint64_t timed_row;
    int64_t timed_row_unix_us;
    uint8_t received[17], received_bytes, escaped;
} fm_node;

/* Returns 0 when the configuration is unusable, else 1. The names and the buffer must outlive the node. */
int fm_node_init(fm_node *node, const fm_config *config);

/* Optional: gives the Unix time of the next row to be added. Other rows are timed from it by the rate. */
void fm_node_set_time(fm_node *node, int64_t unix_us);

/* Adds one row: an array of int16_t, int32_t, float or double, as the encoding says. */
void fm_node_add(fm_node *node, const void *row);

/*
 * Writes one frame of up to max_rows unsent rows, and returns how many it holds. With none, the frame is a heartbeat.
 * Call it at least once a second, and faster than rows are added, so that a resend catches up.
 */
size_t fm_node_send(fm_node *node, size_t max_rows);

/* Takes one byte from the agent. */
void fm_node_receive(fm_node *node, uint8_t byte);

#ifdef __cplusplus
}
#endif

#endif
