package org.huberot.io.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Counts things of one sort and remembers the first few, for a warning that counts and names them. */
public final class Tally {
    private static final int NAMED = 20;

    private final List<String> names = new ArrayList<>();
    private long count;

    public void add(Supplier<String> name) {
        if (count++ < NAMED) {
            names.add(name.get());
        }
    }

    public void addAll(Tally other) {
        other.names.forEach(name -> add(() -> name));
        count += other.count - other.names.size();
    }

    /** A sentence from a template with {@code %s} for the count with its noun, followed by the names. */
    public Optional<String> warning(String template, String noun) {
        String more = count > NAMED ? "; and " + (count - NAMED) + " more" : "";
        return count == 0
                ? Optional.empty()
                : Optional.of(template.replace("%s", count + " " + noun + (count == 1 ? "" : "s")) + ": "
                        + String.join("; ", names) + more);
    }

    /** Some names for a message, cut short if they are many. */
    public static String few(List<String> names) {
        return names.isEmpty()
                ? "none"
                : names.size() <= 8
                        ? String.join(", ", names)
                        : String.join(", ", names.subList(0, 6)) + ", ..., " + names.get(names.size() - 1);
    }
}
