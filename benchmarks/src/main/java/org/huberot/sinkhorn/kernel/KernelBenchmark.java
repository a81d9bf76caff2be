package org.huberot.sinkhorn.kernel;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.huberot.HuberOt;
import org.huberot.api.Grid;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.arithmetic.Workers;
import org.huberot.sinkhorn.geometry.GridGeometry;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The offset kernel on a full 64 × 64 image. Nothing is skipped. An operation is a floating-point one, so scores are in GFLOP/s.
 *
 * <p>It sits in the package of the kernels, because they are not public.
 */
@State(Scope.Benchmark)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class KernelBenchmark {
    private static final int CELLS = 64 * 64;

    private final Machine machine = new Machine(Arithmetic.BEST, new Workers(1), 0);
    private final Kernel kernel = new OffsetKernel(
            new GridGeometry(Grid.of(64, 64), HuberOt.huber(0.12).context().cost()),
            6e-4,
            new int[][] {IntStream.range(0, CELLS).toArray()},
            machine);
    private final double[] logs = new Random(1).doubles(CELLS, -20, 0).toArray();
    private final double[] out = new double[CELLS];

    @Benchmark
    @OperationsPerInvocation(2 * CELLS * CELLS)
    public double[] spread() {
        kernel.spread(0, logs, out);
        return out;
    }

    @Benchmark
    @OperationsPerInvocation(2 * CELLS * CELLS)
    public double[] gather() {
        kernel.gather(0, logs, out);
        return out;
    }

    @TearDown
    public void close() {
        machine.close();
    }
}
