package org.huberot.io.source;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Names;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;

/** The distributions that {@code --select} keeps: by position from zero, as in {@code 0-8,15}, or by id. */
public final class Selection {
    private static final Pattern RANGE = Pattern.compile("\\s*(\\d{1,9})(?:(?:-|\\.\\.)(\\d{1,9}))?\\s*");

    public static final Parameter<String> PARAMETER = Parameter.text(
            "select",
            "The distributions to keep, by id or counted from 0, such as Ash,Elm or 0-8,15.",
            "ids, or positions and ranges such as 0-8,15",
            text -> Items.split(text).stream().noneMatch(String::isBlank));

    private Selection() {}

    /** The selection among distributions whose ids are their positions. */
    public static int[] of(Settings options, int count) {
        return of(options, count, String::valueOf, warning -> {});
    }

    /** The selected positions among so many, in the order asked for; all of them if there is no selection. */
    public static int[] of(Settings options, int count, IntFunction<String> id, Consumer<String> warn) {
        Optional<String> given = options.find(PARAMETER);
        if (given.isEmpty()) {
            return IntStream.range(0, count).toArray();
        }
        List<String> parts = Items.split(Collected.canonical(given.get()));
        Map<String, List<Integer>> named = new LinkedHashMap<>();
        IntStream.range(0, count)
                .forEach(at -> named.computeIfAbsent(id.apply(at), any -> new ArrayList<>())
                        .add(at));
        Set<Integer> chosen = new LinkedHashSet<>();
        if (parts.stream().noneMatch(part -> range(part, count).isEmpty())) {
            parts.forEach(part -> chosen.addAll(range(part, count)));
            boolean ids = parts.stream().map(String::strip).allMatch(named::containsKey);
            if (ids && !id.apply(chosen.iterator().next()).equals(parts.get(0).strip())) {
                warn.accept("took `--select` " + given.get()
                        + " for positions counted from 0, though these are ids too; `--where` selects rows by id");
            }
            parts = List.of();
        }
        for (int from = 0, to; from < parts.size(); from = to) {
            // An id may itself hold commas, so the longest run of parts that is one counts.
            to = Math.min(parts.size(), from + 6) + 1;
            String part;
            do {
                part = String.join(",", parts.subList(from, --to)).strip();
            } while (to > from + 1 && !named.containsKey(part));
            List<Integer> found = named.getOrDefault(part, range(part, count));
            if (found.isEmpty()) {
                throw complaint(part, count, named.keySet());
            }
            chosen.addAll(found);
        }
        return chosen.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The positions of a range; none if this is no range within the count. */
    private static List<Integer> range(String part, int count) {
        Matcher matcher = RANGE.matcher(part);
        if (!matcher.matches()) {
            return List.of();
        }
        int last = Integer.parseInt(matcher.group(matcher.group(2) == null ? 1 : 2));
        return IntStream.rangeClosed(Integer.parseInt(matcher.group(1)), last < count ? last : -1)
                .boxed()
                .toList();
    }

    private static InvalidInputException complaint(String part, int count, Set<String> ids) {
        Stream<String> offered = Stream.concat(
                ids.stream().filter(part::equalsIgnoreCase), ids.stream().limit(30));
        return RANGE.matcher(part).matches()
                ? new InvalidInputException("`--select` " + part + " must ascend within 0-" + (count - 1)
                        + ", as there are " + count + " distributions counted from 0")
                : Names.unknown("id for `--select`", part, offered.distinct().toList());
    }
}
