/* Prints the GFLOP/s of one core on independent fused multiply-adds: the ceiling for the grid kernel. */
#include <stdio.h>
#include <time.h>

typedef double lanes __attribute__((vector_size(8 * LANES)));
enum { CHAINS = 12, STEPS = 200000000 };

int main(int argc, char **argv) {
    (void) argv;
    lanes sums[CHAINS];
    lanes factor = (lanes) {0} + 0.5 * argc;
    for (int chain = 0; chain < CHAINS; chain++) {
        sums[chain] = factor + (double) chain;
    }
    clock_t start = clock();
    for (int step = 0; step < STEPS; step++) {
#pragma GCC unroll 12
        for (int chain = 0; chain < CHAINS; chain++) {
            sums[chain] = sums[chain] * factor + factor;
        }
    }
    double seconds = (double) (clock() - start) / CLOCKS_PER_SEC;
    double check = 0;
    for (int chain = 0; chain < CHAINS; chain++) {
        check += sums[chain][0];
    }
    printf("%f %f\n", 2.0 * LANES * CHAINS * STEPS / seconds / 1e9, check);
    return 0;
}
