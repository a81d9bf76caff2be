package org.huberot.experiments.design;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.huberot.api.Measure;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Node;

/**
 * Normal shifts along the first axis that tie generated distributions to one another.
 *
 * @param drift the standard deviation of a shift that follows an AR(1) from one distribution to the next
 * @param pairEffect the standard deviation of a shift that the clean and the contaminated distribution of one number share
 */
record Ties(double drift, double autocorrelation, double pairEffect) {
    private static final LocalDate FIRST_DAY = LocalDate.of(2000, 1, 1);

    static Ties of(Node data) {
        return new Ties(
                data.value(Keys.DRIFT).orElse(0.0),
                data.value(Keys.AUTOCORRELATION).orElse(0.0),
                data.value(Keys.PAIR_EFFECT).orElse(0.0));
    }

    boolean exist() {
        return drift > 0 || pairEffect > 0;
    }

    /** The members of one split, the clean ones first. The days run on through the contaminated ones, unless those are paired with the clean. */
    List<Pool.Member> apply(List<Pool.Member> members, int clean, Random random) {
        double[] effects = DoubleStream.generate(random::nextGaussian)
                .limit(members.size())
                .toArray();
        List<Pool.Member> tied = new ArrayList<>();
        double state = 0;
        for (Pool.Member member : members) {
            int place = pairEffect > 0 && tied.size() >= clean ? tied.size() - clean : tied.size();
            double kept = place == 0 ? 0 : autocorrelation;
            state = kept * state + Math.sqrt(1 - kept * kept) * random.nextGaussian();
            tied.add(new Pool.Member(
                    drift > 0 ? FIRST_DAY.plusDays(place).toString() : "pair " + (place + 1),
                    moved(member.measure(), drift * state + pairEffect * effects[place]),
                    member.weight(),
                    member.covariates()));
        }
        return tied;
    }

    /** A distribution with the shift that any one of them has, taken by itself. */
    Measure alone(Measure measure, Random random) {
        return exist() ? moved(measure, Math.hypot(drift, pairEffect) * random.nextGaussian()) : measure;
    }

    private static Measure moved(Measure measure, double shift) {
        return new Alteration(shift, 1, 1)
                .apply(measure)
                .withTotal(measure.total())
                .in(measure.space());
    }
}
