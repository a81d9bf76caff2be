package org.huberot.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A parallel map on threads that last as long as the call. The calling thread takes part. */
final class Parallel {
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
        List<CompletableFuture<Void>> running = IntStream.range(0, helpers)
                .mapToObj(helper ->
                        CompletableFuture.runAsync(drain, work -> new Thread(work, "huberot-step-" + helper).start()))
                .toList();
        drain.run();
        running.forEach(CompletableFuture::join);
        for (Throwable failure : failures.values()) {
            if (failure instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) failure;
        }
        return results.stream().map(Objects::requireNonNull).toList();
    }
}
