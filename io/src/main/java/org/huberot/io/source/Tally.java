package org.huberot.io.source;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Counts things of one sort and remembers the first few, for a warning that counts and names them. */
public final class Tally {
    private static final int NAMED = 20;

    private final List<String> names = new ArrayList<>();
    private long count;

    public static Tally of(Collection<String> names) {
        Tally tally = new Tally();
        names.forEach(name -> tally.add(() -> name));
        return tally;
    }

    public void add(Supplier<String> name) {
        if (count++ < NAMED) {
            names.add(name.get());
        }
    }

    public void addAll(Tally other) {
        other.names.forEach(name -> add(() -> name));
        count += other.count - other.names.size();
    }

    /** A sentence from a template with {@code %s} for the count with its noun, followed by the names; empty if there are none. */
    public String warning(String template, String noun) {
        String more = count > NAMED ? "; and " + (count - NAMED) + " more" : "";
        return count == 0 ? "" : template.replace("%s", counted(count, noun)) + ": " + String.join("; ", names) + more;
    }

    public static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Some names for a message, cut short if they are many. */
    public static String few(List<String> names) {
        int count = names.size();
        return count == 0
                ? "none"
                : count <= 8 ? String.join(", ", names) : few(names.subList(0, 6)) + ", ..., " + names.get(count - 1);
    }

    /** The most frequent of some things, and in a tie the first by an order. */
    public static <T> Optional<T> commonest(Stream<T> things, Comparator<T> order) {
        Map<T, Integer> counts = new TreeMap<>(order);
        things.forEach(thing -> counts.merge(thing, 1, Integer::sum));
        return counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }
}
