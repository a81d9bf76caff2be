package org.huberot.experiments.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Findings;
import org.huberot.api.Measure;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/**
 * Some inputs with the centers fitted to them: what a report draws.
 *
 * @param clean how many of the inputs, from the first, are not known to be contaminated
 * @param axes the names of the coordinates
 */
public record Scene(Sample sample, int clean, List<String> axes, List<Center> centers) {
    /** A center with its settings, the loss curve that chose its cutoff, and its analyses by name. */
    public record Center(
            String label,
            Measure measure,
            Settings settings,
            List<CutoffChoice.Candidate> curve,
            Map<String, Findings> analyses) {
        /** A center of which only the name and the shape are known. */
        public static Center plain(String label, Measure measure) {
            return new Center(label, measure, Settings.NONE, List.of(), Map.of());
        }

        Optional<Findings> analysis(String name) {
            return Optional.ofNullable(analyses.get(name));
        }
    }

    /** At most so many inputs, spread evenly so that the contaminated ones at the end are among them. */
    int[] shown(int most) {
        int count = Math.min(most, sample.size());
        return IntStream.range(0, count)
                .map(k -> count == 1 ? 0 : (int) ((long) k * (sample.size() - 1) / (count - 1)))
                .toArray();
    }

    /** The Huber barycenters and their two limits, from mean to median; empty if there are fewer than two. */
    List<Center> path() {
        List<Center> path = centers.stream()
                .filter(center -> center.settings().findCutoff().isPresent()
                        && Set.of("huber", "mean", "median")
                                .contains(center.settings().get(Parameters.ESTIMATOR)))
                .sorted(Comparator.comparingDouble(center -> -center.settings().cutoff()))
                .toList();
        List<Center> all = centers.stream()
                .filter(center -> center.settings().findCutoff().isPresent())
                .toList();
        return path.size() > 1 ? path : all.size() > 1 ? all : List.of();
    }
}
