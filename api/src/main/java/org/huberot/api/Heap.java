package org.huberot.api;

import java.util.Locale;
import java.util.Optional;

/** Lets a solver or reader refuse work that the Java heap cannot hold before it allocates anything. */
public final class Heap {
    /** How to get a larger heap, for the end of a message. */
    public static final String REMEDY = "raise the heap with -Xmx, for example JAVA_OPTS=-Xmx8g";

    private static final double USABLE_SHARE = 0.8;

    private Heap() {}

    /** Why {@code what} cannot have that many bytes, or nothing if it can. */
    public static Optional<String> refusal(double bytes, String what) {
        long limit = Runtime.getRuntime().maxMemory();
        if (bytes <= USABLE_SHARE * limit) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "%s needs a heap of about %,.0f MB and has %,d MB; %s",
                what,
                bytes / USABLE_SHARE / (1 << 20),
                limit >> 20,
                REMEDY));
    }

    /** Throws the {@link #refusal} if there is one. */
    public static void require(double bytes, String what) {
        refusal(bytes, what).ifPresent(reason -> {
            throw new InvalidInputException(reason);
        });
    }
}
