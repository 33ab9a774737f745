/*
 * The scalar baseline for `ricochet particles`: the lost fraction K in the composite flow, one particle at a time,
 * by the classical Runge-Kutta method. It shares no code with Ricochet, so it is also an independent check.
 *
 *   cc -O2 particles.c -lm -o particles
 *   ./particles EPSILON DELTA GAMMA FLUX COUNT STEP_FRACTION STOKES...
 *
 * Prints one line "stokes,K" for each Stokes number, which must be positive.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct { double epsilon, delta, gamma, flux, stokes, step_fraction; } Problem;
typedef struct { double x, y; } Vector;
typedef struct { Vector position, velocity; } State;

/* The flow is mirrored in the floor, so that a bounce is simply a change in the sign of y. */
static Vector fluid_velocity(const Problem *p, Vector at)
{
    double phase = 2 * M_PI * at.x / p->epsilon;
    double decay = exp(-2 * M_PI * fabs(at.y) / p->epsilon);
    double strength = p->flux / (1 + decay * (decay + 2 * cos(phase)));
    return (Vector){
        (1 - p->flux * at.x) / p->gamma + 2 * strength * decay * sin(phase),
        p->flux * at.y / p->gamma - strength * copysign(1 - decay * decay, at.y)};
}

/* St x'' = |u - x'| (u - x'). Also gives the rate at which drag relaxes the slip. */
static State derivative(const Problem *p, State s, double *relaxation)
{
    Vector fluid = fluid_velocity(p, s.position);
    Vector slip = {fluid.x - s.velocity.x, fluid.y - s.velocity.y};
    *relaxation = hypot(slip.x, slip.y) / p->stokes;
    return (State){s.velocity, {*relaxation * slip.x, *relaxation * slip.y}};
}

static State moved(State s, double time, State rate)
{
    return (State){
        {s.position.x + time * rate.position.x, s.position.y + time * rate.position.y},
        {s.velocity.x + time * rate.velocity.x, s.velocity.y + time * rate.velocity.y}};
}

static double offset_from_sink(const Problem *p, double x)
{
    return x - p->epsilon * (floor(x / p->epsilon) + 0.5);
}

static int is_lost(const Problem *p, double height)
{
    State now = {{0, height}, fluid_velocity(p, (Vector){0, height})};
    while (now.position.x < 1) {
        double to_sink = hypot(offset_from_sink(p, now.position.x), now.position.y);
        if (to_sink < 1e-7 * p->epsilon)
            return 1;

        /* A step is a fraction of the relaxation time, or of the time to the nearest sink (two spacings at most). */
        double relaxation, unused;
        State first = derivative(p, now, &relaxation);
        double approach = hypot(now.velocity.x, now.velocity.y) / fmin(to_sink, 2 * p->epsilon);
        double time = p->step_fraction / fmax(approach, relaxation);

        State second = derivative(p, moved(now, time / 2, first), &unused);
        State third = derivative(p, moved(now, time / 2, second), &unused);
        State fourth = derivative(p, moved(now, time, third), &unused);
        State next = moved(moved(moved(moved(now, time / 6, first), time / 3, second), time / 3, third), time / 6, fourth);

        if (now.position.y * next.position.y <= 0) {
            double share = now.position.y / (now.position.y - next.position.y);
            double landing = now.position.x + share * (next.position.x - now.position.x);
            if (landing < 1 && fabs(offset_from_sink(p, landing)) < p->delta * p->epsilon / 2)
                return 1;
        }
        now = next;
    }
    return 0;
}

int main(int argc, char **argv)
{
    if (argc < 8) {
        fprintf(stderr, "usage: %s EPSILON DELTA GAMMA FLUX COUNT STEP_FRACTION STOKES...\n", argv[0]);
        return 2;
    }

    Problem p = {atof(argv[1]), atof(argv[2]), atof(argv[3]), atof(argv[4]), 0, atof(argv[6])};
    long count = atol(argv[5]);
    for (int argument = 7; argument < argc; argument++) {
        p.stokes = atof(argv[argument]);
        long lost = 0;
        double jitter = 0;
        for (long strip = 0; strip < count; strip++) {
            /* One release in each strip of the inlet, placed by an irrational rotation so as not to alias. */
            jitter = fmod(jitter + M_SQRT2, 1);
            lost += is_lost(&p, p.gamma * (strip + jitter) / count);
        }
        printf("%s,%.6f\n", argv[argument], (double)lost / count);
    }
    return 0;
}
