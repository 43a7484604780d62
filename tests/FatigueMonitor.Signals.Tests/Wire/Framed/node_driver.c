/*
 * Lets the tests drive the C node, one command a line:
 *   init BOOT RATE ENCODING CHANNELS ROWS NAMES    prints 1 or 0; NAMES may be -
 *   time MICROSECONDS | add VALUE... | receive HEX
 *   send ROWS                                      prints the frame in hex, and the unacknowledged rows
 */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fm_node.h"

static fm_node node;
static uint8_t buffer[1 << 20];
static char line[1 << 16], names[1024];

static void print_byte(void *context, uint8_t byte)
{
    fprintf((FILE *)context, "%02X", byte);
}

static char *word(void)
{
    return strtok(NULL, " \n");
}

static void init(void)
{
    fm_config config = { .buffer = buffer, .write = print_byte, .context = stdout };
    config.boot = (uint32_t)strtoul(word(), NULL, 10);
    config.rate_hz = strtof(word(), NULL);
    config.encoding = (fm_encoding)atoi(word());
    config.channels = (uint8_t)atoi(word());
    config.buffer_bytes = strtoul(word(), NULL, 10) * config.channels * (config.encoding == FM_INT16 ? 2 : config.encoding == FM_FLOAT64 ? 8 : 4);
    snprintf(names, sizeof names, "%s", word());
    config.names = strcmp(names, "-") == 0 ? NULL : names;
    printf("%d\n", fm_node_init(&node, &config));
}

static void add(void)
{
    union { int16_t int16[255]; int32_t int32[255]; float float32[255]; double float64[255]; } row;
    for (int channel = 0; channel < node.config.channels; channel++) {
        double value = strtod(word(), NULL);
        switch (node.config.encoding) {
        case FM_INT16: row.int16[channel] = (int16_t)(isnan(value) ? INT16_MIN : value); break;
        case FM_INT32: row.int32[channel] = (int32_t)(isnan(value) ? INT32_MIN : value); break;
        case FM_FLOAT32: row.float32[channel] = (float)value; break;
        case FM_FLOAT64: row.float64[channel] = value; break;
        }
    }
    fm_node_add(&node, &row);
}

int main(void)
{
    while (fgets(line, sizeof line, stdin)) {
        const char *command = strtok(line, " \n");
        if (strcmp(command, "init") == 0) {
            init();
        } else if (strcmp(command, "time") == 0) {
            fm_node_set_time(&node, strtoll(word(), NULL, 10));
        } else if (strcmp(command, "add") == 0) {
            add();
        } else if (strcmp(command, "send") == 0) {
            fm_node_send(&node, strtoul(word(), NULL, 10));
            printf(" %" PRIu64 "\n", node.next - node.oldest);
        } else {
            uint8_t byte;
            for (const char *hex = word(); hex && sscanf(hex, "%2" SCNx8, &byte) == 1; hex += 2) {
                fm_node_receive(&node, byte);
            }
        }
        fflush(stdout);
    }
    return 0;
}
