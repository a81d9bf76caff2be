package org.huberot.report;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Node;
import org.huberot.experiments.config.ReportOptions;
import org.huberot.experiments.study.ResultCell;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Axis.Spacing;

/** What headings and axes call the names of a config, and on which scales they are drawn: as it says, or else in plain words. */
final class Naming {
    static final String SHARE = Keys.SPLITS + "." + Keys.TRAIN + "." + Keys.SHARE.name();

    private static final String ALL_ESTIMATORS = Keys.ESTIMATORS + ".*.";
    private static final String TRAINING = Keys.SPLITS + "." + Keys.TRAIN + ".";
    private static final Map<String, String> KEYS = Map.of(
            SHARE,
            "contaminated share",
            TRAINING + Keys.SIZE.name(),
            "inputs",
            TRAINING + Keys.CLEAN.name(),
            "clean inputs",
            TRAINING + Keys.CONTAMINATED.name(),
            "contaminated inputs");

    private final ReportOptions options;
    private final Set<String> labelled = new HashSet<>();
    private final Set<String> scaled = new HashSet<>();

    Naming(ReportOptions options) {
        this.options = options;
    }

    /** A name from the user's data or a value of the sweep, which stays as it is unless the config has a label for it. */
    String own(String name) {
        return label(name).orElse(name);
    }

    /** A metric, a part of one, or a key. */
    String of(String name) {
        return label(name).orElseGet(() -> KEYS.getOrDefault(name, words(name.replace(ALL_ESTIMATORS, ""))));
    }

    /** The same for a quantity whose last step is a part, as in "squared error: variance". */
    String quantity(String name) {
        int dot = name.lastIndexOf('.');
        return label(name)
                .orElseGet(() ->
                        dot < 0 ? words(name) : of(name.substring(0, dot)) + ": " + words(name.substring(dot + 1)));
    }

    Optional<String> label(String name) {
        labelled.add(name);
        return Optional.ofNullable(options.labels().get(name)).map(Node::flat);
    }

    private static String words(String name) {
        return Display.words(name).replaceAll("(?<=\\p{L})[-.](?=\\p{L})", " ").replaceAll("\\bw(?=[12]\\b)", "W");
    }

    Axis axis(String name, String title, Spacing usual) {
        scaled.add(name);
        return Axis.of(
                title,
                Optional.ofNullable(options.scales().get(name))
                        .map(scale -> scale.flat().equals(ReportOptions.LOG) ? Spacing.LOG : Spacing.LINEAR)
                        .orElse(usual));
    }

    /** The setting of a cell, one phrase for each key, without the key at one position. */
    List<String> setting(List<String> keys, ResultCell cell, int without) {
        Stream<String> swept = IntStream.range(0, keys.size())
                .filter(k -> k != without)
                .mapToObj(k -> (keys.get(k).equals(Keys.SCENARIO) ? "" : of(keys.get(k)) + " = ")
                        + own(cell.sweptValues().get(k)));
        return Stream.concat(
                        swept,
                        Stream.of(cell.group())
                                .filter(group -> !group.isEmpty())
                                .map(this::own))
                .toList();
    }

    String setting(List<String> keys, ResultCell cell) {
        return String.join(", ", setting(keys, cell, -1));
    }

    /** A warning for each entry of the config that had no effect. */
    List<String> unused() {
        return Stream.of(
                        options.warnings().stream(),
                        unused(options.labels(), labelled, "label"),
                        unused(options.scales(), scaled, "scale"))
                .flatMap(each -> each)
                .toList();
    }

    private static Stream<String> unused(Map<String, Node> given, Set<String> used, String kind) {
        return given.entrySet().stream()
                .filter(each -> !used.contains(each.getKey()))
                .map(each -> each.getValue().place() + ": the " + kind + " for '" + each.getKey()
                        + "' had no effect, since the report has nothing of that name that takes one");
    }
}
