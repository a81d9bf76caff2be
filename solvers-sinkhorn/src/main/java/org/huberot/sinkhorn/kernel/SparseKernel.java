package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import java.util.Objects;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.Geometry;
import org.jspecify.annotations.Nullable;

/** The kernel for an ε so small that each sum has few terms that matter: a {@link Shortlist} for each product of each input. */
final class SparseKernel implements Kernel {
    /** An entry takes 12 bytes, lists have room to grow, and together they may fill a third of the heap. */
    private static final int HEAP_PER_ENTRY = 54;

    private final Kernel fallback;

    /** Two for each input. One that outgrew its share of the heap is dropped, and a kernel that stores nothing does its work. */
    private final @Nullable Shortlist[] lists;

    SparseKernel(Geometry geometry, double epsilon, int[][] supports, Machine machine) {
        fallback = KernelChoice.storeless(geometry, epsilon, supports, machine);
        lists = new Shortlist[2 * supports.length];
        int mostEntries = (int) Math.min(1 << 29, Runtime.getRuntime().maxMemory() / HEAP_PER_ENTRY / lists.length);
        Arrays.setAll(lists, k -> new Shortlist(geometry, epsilon, supports[k / 2], k % 2 == 0, mostEntries, machine));
    }

    @Override
    public String name() {
        return Arrays.stream(lists).anyMatch(Objects::isNull) ? fallback.name() : "sparse";
    }

    @Override
    public void spread(int input, double[] logV, double[] out) {
        if (!multiply(2 * input, logV, out)) {
            fallback.spread(input, logV, out);
        }
    }

    @Override
    public void gather(int input, double[] logU, double[] out) {
        if (!multiply(2 * input + 1, logU, out)) {
            fallback.gather(input, logU, out);
        }
    }

    @Override
    public void gatherCost(int input, double[] logU, double[] out) {
        if (multiply(2 * input + 1, logU, out)) {
            Objects.requireNonNull(lists[2 * input + 1]).addLogCosts(out);
        } else {
            fallback.gatherCost(input, logU, out);
        }
    }

    private boolean multiply(int index, double[] logs, double[] out) {
        Shortlist list = lists[index];
        if (list != null && list.multiply(logs, out)) {
            return true;
        }
        // A wild extrapolation, which the loop will reject, says nothing about the size of the list.
        if (Double.isFinite(Arrays.stream(logs).max().orElseThrow())) {
            lists[index] = null;
        }
        return false;
    }
}
