package org.huberot.api;

import java.util.Locale;
import java.util.Optional;

/** Lets a solver or reader refuse work that the Java heap cannot hold before it allocates anything. */
public final class Heap {
    /** How to get a larger heap, for the end of a message. */
    public static final String REMEDY = "raise the heap with -Xmx, for example JAVA_OPTS=-Xmx8g";

    /** The most of the heap that one piece of work may take. */
    private static final double USABLE_SHARE = 0.8;

    /** With more of the heap than this alive, the time goes to full collections. */
    private static final double LIVE_SHARE = 0.875;

    /** What the program holds whatever its work. */
    private static final double PROGRAM_BYTES = 8 << 20;

    private Heap() {}

    /** Why {@code what} cannot have that many bytes, or nothing if it can. */
    public static Optional<String> refusal(double bytes, String what) {
        return refusal(bytes, 0, what);
    }

    /** The same for work that shares the heap with {@code held} other bytes, such as its data. */
    public static Optional<String> refusal(double bytes, double held, String what) {
        long limit = Runtime.getRuntime().maxMemory();
        double needed = Math.max(bytes / USABLE_SHARE, (bytes + held + PROGRAM_BYTES) / LIVE_SHARE);
        if (needed <= limit) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "%s needs a heap of about %,.0f MB and has %,d MB; %s",
                what,
                Math.ceil(needed / (1 << 20)),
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
