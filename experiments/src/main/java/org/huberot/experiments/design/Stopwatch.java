package org.huberot.experiments.design;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;

/**
 * Makes fits whose times can be compared: on one thread, while no other task of this JVM works, and repeated until the code is warm.
 * Noise only ever adds time, so the quickest repeat counts.
 */
public final class Stopwatch {
    /** Tasks share it, and a timing has it alone. */
    private static final ReentrantReadWriteLock MACHINE = new ReentrantReadWriteLock(true);

    /** On two idle cores, a Sinkhorn fit to nine digits is within a third of its final time after this long. */
    private static final double FIRST_SECONDS = 1.5;

    /** Whether Java still compiles is judged over this long. It is also the least for a new setting, which may reach other code. */
    private static final double WINDOW_SECONDS = 0.25;

    /** Code is warm once the compiler works for less than this share of a window. */
    private static final double COMPILING = 0.1;

    private static final double MOST_WARMING_SECONDS = 10;

    /** A warm fit is repeated this often, unless it has taken a second by then. */
    private static final int REPEATS = 3;

    /** The methods of a study that have been timed, and their labels, which the points of a sweep share. */
    private final Set<Object> warm = ConcurrentHashMap.newKeySet();

    /** Whether this thread is making a timed fit. */
    public static boolean isRunning() {
        return MACHINE.isWriteLockedByCurrentThread();
    }

    /** Does work that may run beside any other but a timing. */
    static <T> T beside(Supplier<T> work) {
        MACHINE.readLock().lock();
        try {
            return work.get();
        } finally {
            MACHINE.readLock().unlock();
        }
    }

    /** The quickest fit at each cutoff of a method. Call it outside {@link #beside}. */
    List<Barycenter> fits(Method method, Sample sample, Context context) {
        MACHINE.writeLock().lock();
        try {
            List<Barycenter> quickest = new ArrayList<>();
            Runnable fit = () -> {
                List<Barycenter> fits = new ArrayList<>();
                context.with(Parameters.THREADS, 1).estimatePath(sample, method.cutoffs(), fits::add);
                keepQuicker(fits, quickest);
                context.progress("timing", 0);
            };
            if (warm.add(method)) {
                warmUp(fit, warm.add(method.label()) ? FIRST_SECONDS : 0);
            }
            long begun = System.nanoTime();
            for (int run = 0; run == 0 || (run < REPEATS && secondsSince(begun) < 1); run++) {
                fit.run();
            }
            return quickest;
        } finally {
            MACHINE.writeLock().unlock();
        }
    }

    private static void warmUp(Runnable fit, double leastSeconds) {
        long begun = System.nanoTime();
        boolean compiling = true;
        while (secondsSince(begun) < (compiling ? MOST_WARMING_SECONDS : leastSeconds)) {
            long window = System.nanoTime();
            double compiled = compilerSeconds();
            do {
                fit.run();
            } while (secondsSince(window) < WINDOW_SECONDS);
            compiling = compilerSeconds() - compiled > COMPILING * secondsSince(window);
        }
    }

    private static double compilerSeconds() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        return compiler != null && compiler.isCompilationTimeMonitoringSupported()
                ? (double) compiler.getTotalCompilationTime() / 1e3
                : 0;
    }

    private static double secondsSince(long nanos) {
        return (double) (System.nanoTime() - nanos) / 1e9;
    }

    private static void keepQuicker(List<Barycenter> fits, List<Barycenter> quickest) {
        for (int k = 0; k < fits.size(); k++) {
            if (k == quickest.size()) {
                quickest.add(fits.get(k));
            } else if (fits.get(k).facts().seconds().orElseThrow()
                    < quickest.get(k).facts().seconds().orElseThrow()) {
                quickest.set(k, fits.get(k));
            }
        }
    }
}
