package org.huberot.io.source;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
        Map<String, List<Integer>> named = IntStream.range(0, count)
                .boxed()
                .collect(Collectors.groupingBy(id::apply, LinkedHashMap::new, Collectors.toList()));
        if (parts.stream().allMatch(part -> range(part, count).isPresent())) {
            int[] positions = parts.stream()
                    .flatMapToInt(part -> range(part, count).orElseThrow())
                    .distinct()
                    .toArray();
            if (parts.stream().map(String::strip).allMatch(named::containsKey)
                    && !id.apply(positions[0]).equals(parts.get(0).strip())) {
                warn.accept("took `--select` " + given.get()
                        + " for positions counted from 0, though these are ids too; `--where` selects rows by id");
            }
            return positions;
        }
        Set<Integer> chosen = new LinkedHashSet<>();
        int from = 0;
        while (from < parts.size()) {
            // An id may itself hold commas, so the longest run of parts that is one counts.
            int to = Math.min(parts.size(), from + 6);
            while (to > from
                    && !named.containsKey(
                            String.join(",", parts.subList(from, to)).strip())) {
                to--;
            }
            String part = String.join(",", parts.subList(from, Math.max(to, from + 1)))
                    .strip();
            chosen.addAll(
                    to > from
                            ? Objects.requireNonNull(named.get(part))
                            : range(part, count)
                                    .orElseThrow(() -> complaint(part, count, named.keySet()))
                                    .boxed()
                                    .toList());
            from = Math.max(to, from + 1);
        }
        return chosen.stream().mapToInt(Integer::intValue).toArray();
    }

    private static Optional<IntStream> range(String part, int count) {
        Matcher matcher = RANGE.matcher(part);
        if (!matcher.matches()) {
            return Optional.empty();
        }
        int first = Integer.parseInt(matcher.group(1));
        int last = matcher.group(2) == null ? first : Integer.parseInt(matcher.group(2));
        return first <= last && last < count ? Optional.of(IntStream.rangeClosed(first, last)) : Optional.empty();
    }

    private static InvalidInputException complaint(String part, int count, Set<String> ids) {
        return RANGE.matcher(part).matches()
                ? new InvalidInputException("`--select` " + part + " must ascend within 0-" + (count - 1)
                        + ", as there are " + count + " distributions counted from 0")
                : Names.unknown(
                        "id for `--select`",
                        part,
                        Stream.concat(
                                        ids.stream().filter(part::equalsIgnoreCase),
                                        ids.stream().limit(30))
                                .distinct()
                                .toList());
    }
}
