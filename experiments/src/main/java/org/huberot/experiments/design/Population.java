package org.huberot.experiments.design;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Covariates;
import org.huberot.api.DataSource;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.experiments.config.Block;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Node;
import org.huberot.io.ReadOptions;

/** Where the clean or the contaminated distributions of a study come from, and what is done to them. */
public final class Population {
    /** Enough for a key that matters only in some draws. */
    private static final int TRIAL_DRAWS = 200;

    private final Node block;
    private final Context context;
    private final Alteration alteration;
    private final Map<String, String> places;
    private final Optional<DataSource> generator;
    private final Settings settings;
    private final Pools pools;
    final Settings spaceSettings;
    final Ties ties;

    public Population(Block source, Optional<DataSource> generator, Settings space, Pools pools, Plugins plugins) {
        this.spaceSettings = space;
        this.pools = pools;
        block = source.own();
        alteration = Alteration.of(block);
        ties = Ties.of(block);
        places = source.places();
        settings = source.settings();
        this.generator = generator;
        context = Context.of(plugins, Settings.NONE).withSettings(settings);
    }

    Optional<InputFile> file() {
        return block.value(Keys.IN_MEMORY)
                .map(hash -> InputFile.IN_MEMORY)
                .or(() -> block.value(Keys.PATH))
                .map(path -> InputFile.of(path, settings, spaceSettings));
    }

    /** Makes the space of the study, and refuses what cannot be done to its points. */
    void prepareSpace() {
        Space space = block.placing(() -> {
            pools.findSpace(
                    Context.of(context.plugins(), spaceSettings),
                    generator.isPresent() ? Settings.NONE : settings.resolve(List.of(ReadOptions.DECIMAL)));
            return space();
        });
        if ((!space.labels().isEmpty() && (alteration.shift() != 0 || ties.exist()))
                || (!space.equals(Space.euclidean())
                        && space.chart().isEmpty()
                        && (alteration.stretch() != 1 || alteration.tail() != 1))) {
            throw block.problem("points " + space.description() + " cannot be "
                    + (space.labels().isEmpty() ? "stretched, and have no tail" : "shifted or stretched"));
        }
        Settings read = context.withSettings(spaceSettings).spaceSettings();
        for (String key : spaceSettings.asText().keySet()) {
            if (!read.has(key) && !key.equals(Parameters.SPACE.name())) {
                throw block.problem(
                        "the key '" + key + "' belongs to another space; name that in 'space', or leave it out");
            }
        }
    }

    Space space() {
        return pools.space(spaceSettings.asText());
    }

    /** The complaint about an absent file, with the config's hint on where to get it. */
    InvalidInputException absent() {
        return block.find(Keys.PATH.name())
                .orElseThrow()
                .problem("there is no file " + block.require(Keys.PATH) + "."
                        + block.value(Keys.HINT).map(hint -> " " + hint).orElse("")
                        + " To read it from elsewhere, give `--set data.path=FILE`");
    }

    Settings readOptions() {
        return generator.isPresent() ? Settings.NONE : settings;
    }

    /** The members of a file that pass this block's filters. */
    List<Pool.Member> candidates(Pool pool, String group) {
        Predicate<String> matches = block.value(Keys.MATCH)
                .map(pattern -> Pattern.compile(pattern).asMatchPredicate())
                .orElse(id -> true);
        Optional<List<Double>> range = block.value(Keys.PEAK);
        return pool.members(group).stream()
                .filter(member -> matches.test(member.id())
                        && range.map(ends -> peaksWithin(member.measure(), ends))
                                .orElse(true))
                .toList();
    }

    /** The distribution at a position among the generated ones, counted from 0. */
    Pool.Member generate(String id, int position, Random random) {
        Pool.Member drawn = generate(context, random);
        return new Pool.Member(id, drawn.measure(), weight(position), drawn.covariates());
    }

    private Pool.Member generate(Context settled, Random random) {
        DataSource source = generator.orElseThrow();
        return settled.call(source, own -> {
            Covariates row = source.drawCovariates(own.settings(), random);
            if (row.size() != 1) {
                throw new IllegalStateException("it drew " + row.size() + " rows of covariates for one distribution");
            }
            Measure measure = row.names().isEmpty()
                    ? source.draw(own.settings(), random)
                    : source.drawAt(row, own.settings(), random);
            return new Pool.Member("", Objects.requireNonNull(measure, "it returned null"), 1, row);
        });
    }

    /** A generator's key has no effect if it differs from its default and the draws are the same without it. */
    void noteKeys(KeyUse use) {
        block.find(Keys.CYCLED_WEIGHTS.name())
                .ifPresent(key -> use.note(
                        key.place(),
                        Keys.CYCLED_WEIGHTS.name(),
                        generator.isPresent(),
                        "a file takes 'weights' or 'weight-column'"));
        for (Parameter<?> parameter : generator.map(Plugin::parameters).orElse(List.of())) {
            String place = places.get(parameter.name());
            if (place != null && settings.has(parameter.name()) && !use.isUsed(place, parameter.name())) {
                Settings without = settings.without(parameter);
                boolean usual = settings.find(parameter).equals(without.find(parameter));
                use.note(
                        place,
                        parameter.name(),
                        usual || changesDraws(context.withSettings(without)),
                        "the generator draws the same without it");
            }
        }
    }

    private boolean changesDraws(Context other) {
        try {
            return IntStream.range(0, TRIAL_DRAWS).anyMatch(seed -> {
                Pool.Member with = generate(context, Hashes.random(seed, "", 0, "trial"));
                Pool.Member without = generate(other, Hashes.random(seed, "", 0, "trial"));
                return !Arrays.equals(with.measure().masses(), without.measure().masses())
                        || !Arrays.deepEquals(
                                with.measure().points(), without.measure().points())
                        || !with.covariates()
                                .describe(0)
                                .equals(without.covariates().describe(0));
            });
        } catch (InvalidInputException needed) {
            return true;
        }
    }

    private double weight(int position) {
        return block.value(Keys.CYCLED_WEIGHTS)
                .map(weights -> weights.get(position % weights.size()))
                .orElse(1.0);
    }

    /** The member with this block's stretch and shifts. */
    Pool.Member alter(Pool.Member member) {
        Covariates row = block.value(Keys.COVARIATE_SHIFT)
                .map(shift -> shifted(member.covariates(), shift))
                .orElse(member.covariates());
        return new Pool.Member(member.id(), alter(member.measure()), member.weight(), row);
    }

    private Covariates shifted(Covariates row, double shift) {
        String moved = row.names().stream()
                .filter(row::isNumeric)
                .findFirst()
                .orElseThrow(() -> block.problem("'covariate-shift' needs data with a numeric covariate"));
        Covariates wrong = Covariates.none(1);
        for (String name : row.names()) {
            wrong = row.isNumeric(name)
                    ? wrong.with(name, row.numbers(name)[0] + (name.equals(moved) ? shift : 0))
                    : wrong.withLabels(name, row.labels(name));
        }
        return wrong;
    }

    private Measure alter(Measure measure) {
        return alteration.apply(measure).withTotal(measure.total()).in(space());
    }

    /** One finished distribution, outside any split. */
    Measure drawAlone(Random random) {
        return ties.alone(alter(generate(context, random).measure()), random);
    }

    /** What tells this population from any other, so that the points of a sweep can share a truth. */
    String identity() {
        return List.of(
                        generator.map(Plugin::name),
                        file(),
                        block.value(Keys.MATCH),
                        block.value(Keys.PEAK),
                        settings,
                        spaceSettings,
                        alteration,
                        ties)
                .toString();
    }

    Optional<DataSource.Truth> knownTruth() {
        return knownTruth(DataSource::truth);
    }

    Optional<DataSource.Truth> knownTruthAt(Covariates row) {
        return knownTruth((source, own) -> source.truthAt(row, own));
    }

    /** The generator's closed form. A shift or stretch acts on the mean as on each distribution, and so does a tail on the line. */
    private Optional<DataSource.Truth> knownTruth(BiFunction<DataSource, Context, Optional<DataSource.Truth>> formula) {
        return generator
                .filter(source -> space().equals(Space.euclidean()))
                .flatMap(source -> block.placing(() -> context.call(source, own -> formula.apply(source, own))))
                .filter(truth -> alteration.tail() == 1 || truth.center().dimension() == 1)
                .map(truth -> new DataSource.Truth(
                        alter(truth.center()), alteration.stretch() * truth.error(), truth.method()));
    }

    private boolean peaksWithin(Measure measure, List<Double> ends) {
        LineMeasure line = block.placing(() -> LineMeasure.from(measure));
        double peak = line.value(IntStream.range(0, line.size())
                .reduce((best, atom) -> line.mass(atom) > line.mass(best) ? atom : best)
                .orElseThrow());
        return peak >= ends.get(0) && peak <= ends.get(1);
    }
}
