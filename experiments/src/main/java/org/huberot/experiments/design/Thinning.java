package org.huberot.experiments.design;

import java.util.Arrays;
import org.huberot.api.LineMeasure;

/** Merges neighbouring atoms on the line into their means, where that loses least. A wide gap is never bridged. */
public final class Thinning {
    private static final int HALVINGS = 24;

    private Thinning() {}

    /** The measure itself if it has at most so many atoms. */
    public static LineMeasure of(LineMeasure line, int most) {
        if (line.size() <= most) {
            return line;
        }
        double high = Math.log(line.value(line.size() - 1) - line.value(0)) + 1;
        double low = high - 200;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (low + high) / 2;
            if (starts(line, Math.exp(middle), most + 1).length > most) {
                low = middle;
            } else {
                high = middle;
            }
        }
        int[] starts = starts(line, Math.exp(high), most + 1);
        double[] values = new double[starts.length];
        double[] masses = new double[starts.length];
        for (int group = 0; group < starts.length; group++) {
            for (int atom = starts[group];
                    atom < (group + 1 < starts.length ? starts[group + 1] : line.size());
                    atom++) {
                masses[group] += line.mass(atom);
                values[group] += line.mass(atom) / masses[group] * (line.value(atom) - values[group]);
            }
        }
        return LineMeasure.fromHistogram(values, masses);
    }

    /** The first atoms of up to so many groups, in each of which the width times the root of the mass is within a limit. */
    private static int[] starts(LineMeasure line, double limit, int most) {
        int[] starts = new int[most];
        int count = 1;
        double mass = 0;
        for (int atom = 0; atom < line.size() && count < most; atom++) {
            mass += line.mass(atom);
            if ((line.value(atom) - line.value(starts[count - 1])) * Math.sqrt(mass) > limit) {
                starts[count++] = atom;
                mass = line.mass(atom);
            }
        }
        return Arrays.copyOf(starts, count);
    }
}
