package org.huberot.experiments;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Estimator;
import org.huberot.api.Findings;
import org.huberot.api.Measure;
import org.huberot.api.Sample;

/**
 * Some inputs with the centers fitted to them: what a report draws.
 *
 * @param clean how many of the inputs, from the first, are not known to be contaminated
 * @param axes the names of the coordinates
 * @param clockHours as in {@link org.huberot.io.Reading}
 */
public record Scene(Sample sample, int clean, List<String> axes, List<Double> clockHours, List<Center> centers) {
    /** Ends the label of a center whose fit did not converge. */
    public static final String UNCONVERGED = " (not converged)";

    /** A center with its cutoff, where the loss acts if an estimator is known, its spread ratio, the curve that chose its cutoff, and its analyses by name. */
    public record Center(
            String label,
            Measure measure,
            OptionalDouble cutoff,
            Optional<Estimator.Loss> loss,
            Optional<Double> spreadRatio,
            List<CutoffChoice.Candidate> curve,
            Map<String, Findings> analyses) {
        /** A center with no spread ratio. */
        public Center(
                String label,
                Measure measure,
                OptionalDouble cutoff,
                Optional<Estimator.Loss> loss,
                List<CutoffChoice.Candidate> curve,
                Map<String, Findings> analyses) {
            this(label, measure, cutoff, loss, Optional.empty(), curve, analyses);
        }

        /** A center of which only the name and the shape are known. */
        public static Center plain(String label, Measure measure) {
            return new Center(label, measure, OptionalDouble.empty(), Optional.empty(), List.of(), Map.of());
        }

        /** The first table of this name among the findings, if it has these columns. */
        public Optional<Findings.Table> table(String name, List<String> columns) {
            return analyses.values().stream()
                    .flatMap(findings -> Optional.ofNullable(findings.tables().get(name)).stream())
                    .filter(table -> table.columns().containsAll(columns))
                    .findFirst();
        }
    }

    /** At most so many inputs, spread evenly so that the contaminated ones at the end are among them. */
    public int[] shown(int most) {
        int count = Math.min(most, sample.size());
        return IntStream.range(0, count)
                .map(k -> count == 1 ? 0 : (int) ((long) k * (sample.size() - 1) / (count - 1)))
                .toArray();
    }

    /** The centers whose loss lies inside the transport, from mean to median; empty if there are fewer than two. */
    public List<Center> path() {
        List<Center> path = centers.stream()
                .filter(center ->
                        center.cutoff().isPresent() && center.loss().equals(Optional.of(Estimator.Loss.INSIDE)))
                .sorted(Comparator.comparingDouble(center -> -center.cutoff().orElseThrow()))
                .toList();
        List<Center> all =
                centers.stream().filter(center -> center.cutoff().isPresent()).toList();
        return path.size() > 1 ? path : all.size() > 1 ? all : List.of();
    }
}
