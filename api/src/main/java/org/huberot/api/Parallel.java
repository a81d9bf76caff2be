package org.huberot.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A parallel map. The calling thread takes part, and so finishes small work before a helper has even woken. */
final class Parallel {
    /** Starting a thread takes longer than a small step, so helpers stay for a second after their last work. */
    private static final Executor HELPERS =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), work -> {
                Thread thread = new Thread(work, "huberot-step");
                thread.setDaemon(true);
                return thread;
            });

    private Parallel() {}

    /** Each step gets a quiet context, with one thread unless it is the only step. */
    static <T> List<T> steps(String task, int count, Context context, BiFunction<Integer, Context, T> step) {
        Context inner = count > 1 ? context.quiet().with(Parameters.THREADS, 1) : context.quiet();
        AtomicInteger done = new AtomicInteger();
        return map(count, context.settings().threads(), index -> {
            context.progress(task, (double) done.get() / count);
            T result = step.apply(index, inner);
            done.incrementAndGet();
            return result;
        });
    }

    /** If steps fail, the rest are not started and the failure of the lowest index is thrown. */
    private static <T> List<T> map(int count, int threads, IntFunction<T> step) {
        List<@Nullable T> results = new ArrayList<>(Collections.nCopies(count, null));
        SortedMap<Integer, Throwable> failures = Collections.synchronizedSortedMap(new TreeMap<>());
        AtomicInteger next = new AtomicInteger();
        Runnable drain = () -> {
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                try {
                    results.set(index, step.apply(index));
                } catch (RuntimeException | Error e) {
                    failures.put(index, e);
                    next.set(count);
                }
            }
        };
        int helpers = Math.min(count, Math.min(threads, Runtime.getRuntime().availableProcessors())) - 1;
        AtomicInteger wanted = new AtomicInteger(helpers);
        Semaphore finished = new Semaphore(0);
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        for (int helper = 0; helper < helpers; helper++) {
            HELPERS.execute(() -> {
                if (wanted.getAndDecrement() > 0) {
                    Thread.currentThread().setContextClassLoader(loader);
                    drain.run();
                    finished.release();
                }
            });
        }
        drain.run();
        // Only those that have begun are waited for; the others will find that they are no longer wanted.
        finished.acquireUninterruptibly(Math.max(0, helpers - wanted.getAndSet(0)));
        for (Throwable failure : failures.values()) {
            if (failure instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) failure;
        }
        return results.stream().map(Objects::requireNonNull).toList();
    }
}
