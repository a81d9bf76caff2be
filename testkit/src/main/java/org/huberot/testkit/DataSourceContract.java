package org.huberot.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.huberot.api.Covariates;
import org.huberot.api.DataSource;
import org.huberot.api.Measure;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.junit.jupiter.api.Test;

/** What every {@link DataSource} must do. */
public abstract class DataSourceContract {
    private static final int DRAWS = 20;

    protected DataSourceContract() {}

    /** The source under test. */
    protected abstract DataSource source();

    /** The settings to test with. They must leave something to chance. */
    protected Settings settings() {
        return Settings.NONE;
    }

    @Test
    public void drawsCanFormOneSample() {
        List<Measure> draws = draws();
        assertThatCode(() -> Sample.of(draws))
                .as("putting the draws into one sample")
                .doesNotThrowAnyException();
    }

    @Test
    public void drawsFollowTheGeneratorThatIsPassedIn() {
        List<String> draws = draws().stream().map(Checks::atoms).toList();
        assertThat(draws().stream().map(Checks::atoms).toList().equals(draws))
                .as("whether the same seed gives the same draws")
                .isTrue();
        assertThat(draws.stream().distinct().count())
                .as("the number of different draws among %d", DRAWS)
                .isGreaterThan(1);
    }

    @Test
    public void noStateIsShared() {
        DataSource source = source();
        Checks.requireStateless(source, List.of(1, 2, 3, 4), seed -> Checks.atoms(draw(source, new Random(seed))));
    }

    @Test
    public void covariatesAreOneRowOfTheSameColumnsAndFollowTheGenerator() {
        Covariates first = source().drawCovariates(settings(), new Random(0));
        for (int seed = 0; seed < DRAWS; seed++) {
            Covariates row = source().drawCovariates(settings(), new Random(seed));
            assertThat(row.size())
                    .as("the rows of covariates of one distribution")
                    .isEqualTo(1);
            assertThat(row.names()).as("the covariates of another draw").isEqualTo(first.names());
            assertThat(source().drawCovariates(settings(), new Random(seed)).describe(0))
                    .as("the covariates from the same seed")
                    .isEqualTo(row.describe(0));
        }
    }

    /** As a study draws. */
    private Measure draw(DataSource source, Random random) {
        Covariates row = source.drawCovariates(settings(), random);
        return row.names().isEmpty() ? source.draw(settings(), random) : source.drawAt(row, settings(), random);
    }

    private List<Measure> draws() {
        DataSource source = source();
        Random random = new Random(1);
        return Stream.generate(() -> draw(source, random)).limit(DRAWS).toList();
    }
}
