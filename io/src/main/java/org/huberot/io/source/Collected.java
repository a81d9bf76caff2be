package org.huberot.io.source;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.huberot.api.Measure;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.jspecify.annotations.Nullable;

/** The distributions read so far, with everything that the user must be told about them. */
public final class Collected {
    /** What names a distribution. Ids need only differ within a group; the group is empty if there are none. */
    public record Label(String group, String id) {
        /** The label with one more part to its id. */
        public Label and(String part) {
            return new Label(group, id.isEmpty() ? part : id + JOINT + part);
        }

        // Written out, because linking a record's own methods takes as long as reading a small file.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Label label && group.equals(label.group) && id.equals(label.id);
        }

        @Override
        public int hashCode() {
            return 31 * group.hashCode() + id.hashCode();
        }
    }

    /** One distribution; it has no measure if it had no mass, and levels only if it was given by its quantiles. */
    public record Entry(
            String group,
            String id,
            @Nullable Measure measure,
            double weight,
            List<Double> levels,
            Map<String, String> covariates) {
        public Entry with(Map<String, String> cells) {
            return new Entry(group, id, measure, weight, levels, cells);
        }

        public Entry with(Measure other) {
            return new Entry(group, id, other, weight, levels, covariates);
        }

        public boolean hasMass() {
            return measure != null;
        }
    }

    /** Stands between the parts of an id or group while rows are sorted by them. No cell holds it. */
    public static final String JOINT = "\u001f";

    public final Settings options;
    public final List<Entry> entries = new ArrayList<>();
    public final Set<String> warnings = new LinkedHashSet<>();
    public final Tally missing = new Tally();
    public final Tally darkInk = new Tally();
    public final Ledger ledger = new Ledger();
    /** The totals of the masses that the files gave. Raw observations have none. */
    public final DoubleSummaryStatistics totals = new DoubleSummaryStatistics();
    /** For each file, the time of day at the positions 0 and 1; empty if its positions are not times. */
    public final Set<List<Double>> clocks = new HashSet<>();
    /** If the values are labels, the position of each in its space. */
    public final Map<String, Integer> categories = new LinkedHashMap<>();
    /** The names of the space's coordinates. */
    public final Axes axes;
    /** The names that the data give to theirs, if any. */
    public List<String> coordinateNames = List.of();
    /** Where the points lie. Labels that are times may give a circle its period. */
    public Space space;
    /** Whether some mass was put at the midpoint of a bin. */
    public boolean atMidpoints;
    /** The group of what is read next, where each input is one. */
    public String inputGroup = "";

    private final Map<String, String> subjects = new HashMap<>();
    private final Set<String> descriptions = new LinkedHashSet<>();

    public Collected(Settings options, Space space) {
        this.options = options;
        this.space = space;
        axes = Axes.of(space);
        space.labels().forEach(label -> categories.put(label, categories.size()));
    }

    /** Adds a distribution; one without a measure had no mass and is left out. */
    public void add(String id, @Nullable Measure measure, double weight) {
        add(new Label("", id), measure, weight);
    }

    /** The same with a group, and with the levels if it was given by its quantiles. */
    public void add(Label label, @Nullable Measure measure, double weight, double... levels) {
        String group = inputGroup + label.group();
        if (!group.isEmpty()) {
            ledger.groupCells.computeIfAbsent(
                    shown(group), any -> List.of(canonical(group).split(JOINT, -1)));
        }
        entries.add(new Entry(
                shown(group),
                shown(label.id()),
                measure,
                weight,
                levels.length == 0 ? List.of() : DoubleStream.of(levels).boxed().toList(),
                Map.of()));
    }

    /** An id or group as the user sees it. */
    public static String shown(String name) {
        return canonical(name).replace(JOINT, " / ");
    }

    /** The one spelling of text that Unicode can write in several ways. */
    public static String canonical(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x300) {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }

    /** Notes the total of one distribution's masses, if it has any. */
    public void total(double total) {
        if (total > 0) {
            totals.accept(total);
        }
    }

    public void describe(String phrase) {
        descriptions.add(phrase);
    }

    /** How the files were read. */
    public String description() {
        return String.join("; ", descriptions);
    }

    /** Adds a warning, unless it is empty. */
    public void warn(String warning) {
        if (!warning.isEmpty()) {
            warnings.add(warning);
        }
    }

    /** Adds a warning about one distribution, which goes if that is not selected. */
    public void warnOf(String id, String warning) {
        warn(warning);
        subjects.put(warning, id);
    }

    public void warn(Tally tally, String template, String noun) {
        warn(tally.warning(template, noun));
    }

    /** Of the distributions from this position on, keeps those that the options select. */
    public void select(int from) {
        List<Entry> open = List.copyOf(entries.subList(from, entries.size()));
        entries.subList(from, entries.size()).clear();
        for (int position :
                Selection.of(options, open.size(), at -> open.get(at).id(), this::warn)) {
            entries.add(open.get(position));
        }
        warnings.removeIf(warning -> subjects.containsKey(warning)
                && entries.stream().map(Entry::id).noneMatch(id -> id.equals(subjects.get(warning))));
    }
}
