package org.huberot.sinkhorn.kernel;

/**
 * For each block of the sums Σⱼ exp(xⱼ − a (i − j)²) along a line, the range of j outside which all terms together are below the rounding of a sum.
 *
 * <p>As i rises, each term gains on all those before it. So a term that is negligible beside a later one at the start of a block stays so,
 * and likewise beside an earlier one from the end of the block back. For the same reason the largest term never moves back.
 */
final class Bands {
    private final double[] line;
    private final double steepness;
    private final int block;

    // By edge: block b lies between the edges b and b + 1.
    private final int[] largest;
    private final int[] first;
    private final int[] last;

    Bands(double[] line, double steepness, int block) {
        this.line = line;
        this.steepness = steepness;
        this.block = block;
        int edges = (line.length + block - 1) / block + 1;
        largest = new int[edges];
        first = new int[edges];
        last = new int[edges];
        findLargest(0, edges, 0, line.length - 1);
        double depth = Math.log(line.length / Math.ulp(1.0));
        for (int edge = 0, index = 0; edge < edges; edge++) {
            double floor = term(edge, largest[edge]) - depth;
            while (index < largest[edge] && term(edge, index) <= floor) {
                index++;
            }
            first[edge] = index;
        }
        for (int edge = edges - 1, index = line.length - 1; edge >= 0; edge--) {
            double floor = term(edge, largest[edge]) - depth;
            while (index > largest[edge] && term(edge, index) <= floor) {
                index--;
            }
            last[edge] = index;
        }
    }

    /** The first j that matters in the block of this i. */
    int from(int result) {
        return first[result / block];
    }

    /** How many do. */
    int width(int result) {
        return last[result / block + 1] + 1 - from(result);
    }

    private double term(int edge, int index) {
        double gap = edge * block - index;
        return line[index] - steepness * gap * gap;
    }

    private void findLargest(int fromEdge, int toEdge, int least, int most) {
        if (fromEdge == toEdge) {
            return;
        }
        int edge = (fromEdge + toEdge) >>> 1;
        int best = least;
        double highest = Double.NEGATIVE_INFINITY;
        for (int index = least; index <= most; index++) {
            double term = term(edge, index);
            if (term > highest) {
                highest = term;
                best = index;
            }
        }
        largest[edge] = best;
        findLargest(fromEdge, edge, least, best);
        findLargest(edge + 1, toEdge, best, most);
    }
}
