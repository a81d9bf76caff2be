package org.huberot.experiments.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.huberot.experiments.design.Outcome;

/**
 * The outcomes that another version of the program stored before a run was resumed.
 *
 * <p>A correction may change any task, depending on its data, so no sample of them proves the rest. They are all run
 * again; the stored ones are kept in a file of their own and compared with the new.
 */
final class EarlierTasks {
    private static final double ROUNDING = 1e-9;

    private EarlierTasks() {}

    /** Moves the journal out of the way, under a name that replaces nothing. */
    static void setAside(Path folder) throws IOException {
        Files.move(folder.resolve(Journal.FILE), file(folder, count(folder) + 1));
    }

    /** Keeps the files of a study that is about to grow, under names that are no longer compared, since their numbers will not fit. */
    static void retire(Path folder, int replicates) throws IOException {
        for (int number = count(folder); number > 0; number--) {
            Files.move(
                    file(folder, number),
                    folder.resolve("tasks-earlier-" + number + "-of-" + replicates + "-replicates.log"));
        }
    }

    /** A warning if the tasks that were last set aside have other values now. */
    static Optional<String> changes(Path folder, Study study, Journal journal) throws IOException {
        if (count(folder) == 0) {
            return Optional.empty();
        }
        Path file = file(folder, count(folder));
        try (Journal earlier = new Journal(file, study.size())) {
            int[] stored = earlier.succeeded();
            int[] changed = Arrays.stream(stored)
                    .filter(task ->
                            difference(earlier.read(task), journal.read(task)).isPresent())
                    .toArray();
            return Arrays.stream(changed)
                    .boxed()
                    .findFirst()
                    .map(task -> changed.length + " of the " + stored.length
                            + " tasks that another version of huberot stored give other values now, first "
                            + study.describe(task) + ", where "
                            + difference(earlier.read(task), journal.read(task)).orElseThrow()
                            + "; all results are this version's, and the stored ones are kept in "
                            + file.getFileName());
        }
    }

    private static Optional<String> difference(Outcome before, Outcome now) {
        if (now.failed()) {
            return Optional.of("the task now fails");
        }
        Map<String, Double> values = values(now);
        for (Map.Entry<String, Double> stored : values(before).entrySet()) {
            double was = stored.getValue();
            double is = values.getOrDefault(stored.getKey(), Double.NaN);
            if (Double.compare(was, is) != 0
                    && !(Math.abs(was - is) <= ROUNDING * Math.min(Math.abs(was), Math.abs(is)))) {
                return Optional.of(stored.getKey() + " was " + was + " and is " + is);
            }
        }
        return Optional.empty();
    }

    private static Map<String, Double> values(Outcome outcome) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (Outcome.Fitted fit : outcome.fits()) {
            fit.cutoff().ifPresent(cutoff -> values.put("the cutoff of " + fit.series(), cutoff));
            fit.measurements()
                    .forEach(each -> values.put(
                            (each.metric() + " " + each.at()).strip() + " of " + fit.series(), each.value()));
        }
        return values;
    }

    private static int count(Path folder) {
        int count = 0;
        while (Files.exists(file(folder, count + 1))) {
            count++;
        }
        return count;
    }

    private static Path file(Path folder, int number) {
        return folder.resolve("tasks-earlier-" + number + ".log");
    }
}
