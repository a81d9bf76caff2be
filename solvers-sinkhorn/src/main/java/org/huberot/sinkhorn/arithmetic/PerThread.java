package org.huberot.sinkhorn.arithmetic;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Scratch space for each thread, which stays in that core's cache. Unlike a ThreadLocal's, it is freed with its owner. */
public final class PerThread<T> {
    private final Map<Thread, T> made = new ConcurrentHashMap<>();
    private final Supplier<T> maker;

    public PerThread(Supplier<T> maker) {
        this.maker = maker;
    }

    public T get() {
        T own = made.get(Thread.currentThread());
        if (own == null) {
            own = maker.get();
            made.put(Thread.currentThread(), own);
        }
        return own;
    }
}
