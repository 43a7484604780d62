/* The yardstick for `count`: an exact four-point rainflow count, written the plain way, with no spectrum.
 * It reads raw doubles, and prints the cycles and the sum of count * range^3, with the residue as half cycles. */
#include <math.h>
#include <stdio.h>

#define CHUNK 65536
#define MOST_OPEN (16 * CHUNK)

static double chunk[CHUNK], open_points[MOST_OPEN];

struct tally {
    double *top; /* one past the newest open point */
    double cycles, cubes;
};

static inline void reverse_at(struct tally *t, double d)
{
    for (; t->top - open_points > 2; t->top -= 2) {
        double a = t->top[-3], b = t->top[-2], c = t->top[-1], range = fabs(c - b);
        if (range > fabs(d - c) || range > fabs(b - a))
            break;
        t->cycles++;
        t->cubes += range * range * range;
    }
    *t->top++ = d;
}

int main(int argc, char **argv)
{
    FILE *in = argc > 1 ? fopen(argv[1], "rb") : NULL;
    struct tally t = { open_points, 0, 0 };
    double previous;
    int heading = 0;
    if (in == NULL || fread(&previous, sizeof previous, 1, in) != 1) {
        fputs("Name a file of doubles.\n", stderr);
        return 2;
    }

    size_t length;
    while ((length = fread(chunk, sizeof(double), CHUNK, in)) != 0) {
        if (t.top + CHUNK >= open_points + MOST_OPEN) {
            fputs("Too many points are open.\n", stderr);
            return 1;
        }
        for (const double *x = chunk; x < chunk + length; previous = *x++) {
            if (*x == previous)
                continue;
            int step = *x > previous ? 1 : -1;
            if (step != heading)
                reverse_at(&t, previous);
            heading = step;
        }
    }

    reverse_at(&t, previous);
    for (const double *p = open_points; p + 1 < t.top; p++) {
        t.cycles += 0.5;
        t.cubes += pow(fabs(p[1] - p[0]), 3) / 2;
    }
    printf("{ \"cycles\": %.1f, \"range_power_sum\": %.17g }\n", t.cycles, t.cubes);
    return 0;
}
