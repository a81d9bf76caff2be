package org.huberot.cli.data;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Keeps the last few of some numbered values, since a table is read cell by cell but fetched in runs. Threads may share it. */
final class Recent<T> {
    private record Kept<T>(int number, T value) {}

    private final IntFunction<T> fetch;
    private final AtomicReferenceArray<@Nullable Kept<T>> slots;

    Recent(int count, IntFunction<T> fetch) {
        this.fetch = fetch;
        slots = new AtomicReferenceArray<>(Math.max(1, count));
    }

    T get(int number) {
        int slot = number % slots.length();
        Kept<T> kept = slots.getPlain(slot);
        if (kept == null || kept.number() != number) {
            kept = new Kept<>(number, fetch.apply(number));
            slots.setPlain(slot, kept);
        }
        return kept.value();
    }
}
