package org.huberot.sinkhorn.arithmetic;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the short parallel loops of one solve on the calling thread and a few helpers.
 *
 * <p>A loop can last under 50 µs, which is about what an executor takes to wake a thread. So helpers spin for a moment
 * between loops before they sleep. A loop started from inside another runs serially.
 */
public final class Workers implements AutoCloseable {
    private static final long SPIN_NANOS = 200_000;

    /** Vector code crawls until it is compiled, so for a moment after the first solve a core is left to the compiler. */
    private static final long WARM_FROM = System.nanoTime() + 600_000_000;

    private record Loop(
            int count,
            IntConsumer body,
            AtomicInteger next,
            AtomicInteger done,
            AtomicReference<@Nullable Throwable> failure) {
        void drain() {
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                try {
                    body.accept(index);
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                } finally {
                    done.incrementAndGet();
                }
            }
        }
    }

    private final List<Thread> helpers = new ArrayList<>();
    private volatile @Nullable Loop current;
    private volatile boolean closed;

    public Workers(int threads) {
        // More spinning threads than cores would only take turns.
        for (int i = 1; i < Math.min(threads, Runtime.getRuntime().availableProcessors()); i++) {
            boolean lastCore = i == Runtime.getRuntime().availableProcessors() - 1;
            Thread helper = new Thread(() -> help(lastCore), "huberot-worker-" + i);
            helper.setDaemon(true);
            helpers.add(helper);
        }
        helpers.forEach(Thread::start);
    }

    /** Runs the body for each index below the count, in any order, and returns when all are done. */
    public void forEach(int count, IntConsumer body) {
        if (helpers.isEmpty() || count < 2 || current != null) {
            for (int index = 0; index < count; index++) {
                body.accept(index);
            }
            return;
        }
        Loop loop = new Loop(count, body, new AtomicInteger(), new AtomicInteger(), new AtomicReference<>());
        current = loop;
        helpers.forEach(LockSupport::unpark);
        loop.drain();
        for (long start = System.nanoTime(); loop.done().get() < count; ) {
            pause(start, SPIN_NANOS / 4);
        }
        current = null;
        Throwable failure = loop.failure().get();
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /**
     * Like {@link #forEach} for bodies that hold parallel loops of their own. The indices that would not fill all
     * threads are run one by one, so that their inner loops can.
     */
    public void forEachNested(int count, IntConsumer body) {
        int filling = count - count % (helpers.size() + 1);
        forEach(filling, body);
        for (int index = filling; index < count; index++) {
            body.accept(index);
        }
    }

    private void help(boolean lastCore) {
        while (lastCore && !closed && System.nanoTime() - WARM_FROM < 0) {
            LockSupport.parkNanos(WARM_FROM - System.nanoTime());
        }
        long idleSince = System.nanoTime();
        while (!closed) {
            Loop loop = current;
            if (loop != null && loop.next().get() < loop.count()) {
                loop.drain();
                idleSince = System.nanoTime();
            } else {
                pause(idleSince, Long.MAX_VALUE);
            }
        }
    }

    private static void pause(long idleSince, long sleepNanos) {
        if (System.nanoTime() - idleSince < SPIN_NANOS) {
            Thread.onSpinWait();
        } else {
            LockSupport.parkNanos(sleepNanos);
        }
    }

    @Override
    public void close() {
        closed = true;
        helpers.forEach(LockSupport::unpark);
    }
}
