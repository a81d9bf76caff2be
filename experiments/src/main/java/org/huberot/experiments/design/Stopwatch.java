package org.huberot.experiments.design;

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

    /** On two cores, the time of a Sinkhorn fit to nine digits stops falling after about one second of repeats. */
    private static final double FIRST_SECONDS = 1.5;

    /** Other settings or data may reach other code, but share most of it. */
    private static final double NEW_SETTING_SECONDS = 0.25;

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
            boolean newSetting = warm.add(method);
            double least = warm.add(method.label()) ? FIRST_SECONDS : newSetting ? NEW_SETTING_SECONDS : 0;
            List<Barycenter> quickest = new ArrayList<>();
            long begun = System.nanoTime();
            double spent = 0;
            for (int run = 0; run < (newSetting ? 2 : 1) || spent < least || (run < REPEATS && spent < 1); run++) {
                List<Barycenter> fits = new ArrayList<>();
                context.with(Parameters.THREADS, 1).estimatePath(sample, method.cutoffs(), fits::add);
                keepQuicker(fits, quickest);
                context.progress("timing", 0);
                spent = (double) (System.nanoTime() - begun) / 1e9;
            }
            return quickest;
        } finally {
            MACHINE.writeLock().unlock();
        }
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
