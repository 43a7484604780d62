/* Preloaded, this makes every flush to disk take DELAY_MS longer, as on a worn SD card. It writes a dot to standard output for each. */
#define _GNU_SOURCE
#include <sys/syscall.h>
#include <unistd.h>

static int slowly(long call, int file) {
    (void)!write(STDOUT_FILENO, ".", 1);
    usleep(DELAY_MS * 1000);
    return (int)syscall(call, file);
}

int fsync(int file) { return slowly(SYS_fsync, file); }

int fdatasync(int file) { return slowly(SYS_fdatasync, file); }
