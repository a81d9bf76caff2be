package org.huberot.experiments.design;

import com.google.inject.name.Named;
import jakarta.inject.Inject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Covariates;
import org.huberot.api.Heap;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Space;
import org.huberot.experiments.config.Config;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Node;

/**
 * Draws the data of each replicate.
 *
 * <p>A draw depends on the seed, the group and the replicate alone. So all estimators and all points of a sweep see the
 * same random numbers, and their differences can be paired.
 */
public final class Sampler {
    private final Node config;
    private final int seed;
    private final Population cleanPopulation;
    private final Optional<Population> contaminatedPopulation;
    private final Pools pools;

    @Inject
    Sampler(
            Config.Point point,
            @Named(Keys.DATA) Population clean,
            @Named(Keys.CONTAMINATION) Optional<Population> contaminated,
            Pools pools) {
        config = point.config();
        seed = config.require(Parameters.SEED);
        cleanPopulation = clean;
        contaminatedPopulation = contaminated;
        this.pools = pools;
    }

    void readFiles(Consumer<String> warnings) {
        cleanPopulation.prepareSpace();
        contaminatedPopulation.ifPresent(Population::prepareSpace);
        Stream.concat(Stream.of(cleanPopulation), contaminatedPopulation.stream())
                .forEach(population -> population.file().ifPresent(file -> {
                    if (!file.isInMemory() && !Files.exists(Path.of(file.path()))) {
                        throw population.absent();
                    }
                    pools.read(file, warnings);
                }));
    }

    List<String> splitNames() {
        return config.find(Keys.SPLITS)
                .map(block -> Keys.SPLIT_NAMES.stream()
                        .filter(block.fields()::containsKey)
                        .toList())
                .orElse(List.of(Keys.TRAIN));
    }

    /** The size of the training data, if the config gives it as such. */
    public Optional<Integer> trainingSize() {
        return config.find(Keys.SPLITS)
                .flatMap(splits -> splits.find(Keys.TRAIN))
                .flatMap(split -> split.value(Keys.SIZE));
    }

    /** Whether some of the training data are contaminated. */
    public boolean contaminates() {
        return !new Request(Keys.TRAIN, Keys.CONTAMINATED, "", 0).count().equals("0");
    }

    /** A number, or the word for the rest. */
    private static String countIn(Node split, Parameter<String> role) {
        return split.value(Keys.SIZE)
                .map(size -> {
                    // The margin makes 0.35 of 10 round up, as it would in decimals.
                    long contaminated = Math.round(size * split.require(Keys.SHARE) + 1e-9);
                    return String.valueOf(role.equals(Keys.CLEAN) ? size - contaminated : contaminated);
                })
                .orElseGet(() -> split.require(role));
    }

    /** Warns of shares that had to be rounded, and notes which keys of the data and the contamination change a draw. */
    void check(Consumer<String> warnings, KeyUse use) {
        for (Node split :
                config.find(Keys.SPLITS).map(Node::fields).orElse(Map.of()).values()) {
            split.value(Keys.SIZE).ifPresent(size -> {
                String count = countIn(split, Keys.CONTAMINATED);
                if (Math.abs(Integer.parseInt(count) - size * split.require(Keys.SHARE)) > 1e-6) {
                    warnings.accept(split.place() + ": the share " + split.require(Keys.SHARE) + " of " + size
                            + " is rounded to " + count + " contaminated distributions");
                }
            });
        }
        cleanPopulation.noteKeys(use);
        contaminatedPopulation.ifPresent(population -> population.noteKeys(use));
        boolean drawn = config.find(Keys.SPLITS)
                .map(splits -> splits.fields().values().stream()
                        .anyMatch(split -> !countIn(split, Keys.CONTAMINATED).equals("0")))
                .orElse(true);
        config.find(Keys.CONTAMINATION)
                .ifPresent(block ->
                        use.note(block.place(), Keys.CONTAMINATION, drawn, "no split has contaminated distributions"));
    }

    /** The file of the clean data, unless they are generated. */
    public Optional<Pool> pool() {
        return cleanPopulation.file().map(pools::get);
    }

    public Space space() {
        return cleanPopulation.space();
    }

    /** The seed of the fits to one draw. */
    int fitSeed(String group, int replicate) {
        return Hashes.random(seed, group, replicate, "fit").nextInt(Integer.MAX_VALUE);
    }

    public Draw draw(String group, int replicate) {
        Map<String, List<Pool.Member>> members = new LinkedHashMap<>();
        Set<Measure> used = Collections.newSetFromMap(new IdentityHashMap<>());
        Map<String, List<Pool.Member>> clean = new HashMap<>();
        Map<String, List<Pool.Member>> contaminated = new HashMap<>();
        List<String> names = splitNames();
        // Fixed counts are served before any split takes the rest.
        for (boolean rest : new boolean[] {false, true}) {
            for (String split : names) {
                for (Parameter<String> role : List.of(Keys.CONTAMINATED, Keys.CLEAN)) {
                    Request request = new Request(split, role, group, replicate);
                    if (request.count().equals(Keys.REST) == rest) {
                        (role.equals(Keys.CLEAN) ? clean : contaminated).put(split, request.serve(used));
                    }
                }
            }
        }
        names.forEach(split -> members.put(
                split,
                Stream.of(clean, contaminated)
                        .flatMap(part -> part.getOrDefault(split, List.of()).stream())
                        .toList()));
        Node place = config.find(Keys.SPLITS).orElse(config);
        Map<String, Sample> samples = new LinkedHashMap<>();
        Map<String, Covariates> covariates = new LinkedHashMap<>();
        for (String split : Keys.SPLIT_NAMES) {
            List<Pool.Member> untied = members.getOrDefault(split, List.of());
            List<Pool.Member> drawn = cleanPopulation.ties.exist()
                    ? cleanPopulation.ties.apply(
                            untied,
                            clean.getOrDefault(split, List.of()).size(),
                            Hashes.random(seed, group, replicate, split + " ties"))
                    : untied;
            if (!drawn.isEmpty()) {
                samples.put(split, place.placing(() -> Pool.sample(drawn)));
                covariates.put(split, place.placing(() -> Pool.covariates(drawn)));
            } else if (names.contains(split) || split.equals(Keys.TRAIN)) {
                throw place.problem("the split '" + split + "' has no distributions");
            }
        }
        if (config.find(Keys.SPLITS).isEmpty()
                && clean.getOrDefault(Keys.TRAIN, List.of()).isEmpty()) {
            throw place.problem(
                    "no distribution is left clean; say how many are contaminated, as in 'splits: {train: {clean: rest, contaminated: 3}}'");
        }
        return new Draw(
                samples, covariates, clean.getOrDefault(Keys.TRAIN, List.of()).size());
    }

    /** Whether the tasks of this group run the analyses that take all groups together. */
    boolean leads(String group) {
        return pool().map(pool -> pool.groups().keySet().iterator().next().equals(group))
                .orElse(true);
    }

    /** The training data by the groups of their file. Without those, the clean and the contaminated distributions are the two groups. */
    Map<String, Sample> groups(Draw draw, int replicate) {
        Map<String, Sample> groups = new LinkedHashMap<>();
        pool().filter(Pool::isGrouped)
                .ifPresent(pool -> pool.groups()
                        .keySet()
                        .forEach(group ->
                                groups.put(group, draw(group, replicate).training())));
        if (groups.isEmpty()) {
            Sample all = draw.training();
            if (draw.cleanInTraining() == 0 || draw.cleanInTraining() == all.size()) {
                throw new InvalidInputException(
                        "it needs groups; give the data 'group-by', or the split 'train' both clean and contaminated distributions");
            }
            groups.put(
                    Keys.CLEAN.name(),
                    all.select(IntStream.range(0, draw.cleanInTraining()).toArray()));
            groups.put(
                    Keys.CONTAMINATED.name(),
                    all.select(
                            IntStream.range(draw.cleanInTraining(), all.size()).toArray()));
        }
        return groups;
    }

    /** The clean or the contaminated part of one split. */
    private final class Request {
        private final String split;
        private final Parameter<String> role;
        private final String group;
        private final int replicate;

        Request(String split, Parameter<String> role, String group, int replicate) {
            this.split = split;
            this.role = role;
            this.group = group;
            this.replicate = replicate;
        }

        private Node block() {
            return config.find(Keys.SPLITS)
                    .flatMap(splits -> splits.find(split))
                    .orElse(config);
        }

        private Optional<Population> population() {
            return role.equals(Keys.CLEAN) ? Optional.of(cleanPopulation) : contaminatedPopulation;
        }

        /** Without splits, everything is training data. */
        String count() {
            return config.find(Keys.SPLITS).isPresent()
                    ? countIn(block(), role)
                    : population().isPresent() ? Keys.REST : "0";
        }

        List<Pool.Member> serve(Set<Measure> used) {
            if (count().equals("0")) {
                return List.of();
            }
            Population population = population()
                    .orElseThrow(() -> block().problem(
                                    "contaminated distributions are asked for, but there is no 'contamination'"));
            List<Pool.Member> members = population
                    .file()
                    .map(file -> pick(population.candidates(pools.get(file), group), used))
                    .orElseGet(() -> generate(population));
            return members.stream().map(population::alter).toList();
        }

        private List<Pool.Member> generate(Population population) {
            if (count().equals(Keys.REST)) {
                throw block().problem(
                                "a generator has no end, so give a number of distributions, as in 'splits: {train: {"
                                        + role.name() + ": 10}}'");
            }
            Random random = Hashes.random(seed, group, replicate, split + " " + role.name());
            int count = Integer.parseInt(count());
            List<Pool.Member> members = new ArrayList<>();
            for (int k = 1; k <= count; k++) {
                Pool.Member member = population.generate(role.name() + " " + k, k - 1, random);
                if (k == 1) {
                    Heap.require(
                            count * (300 + 24.0 * member.measure().size()),
                            "a split of " + count + " such distributions");
                }
                members.add(member);
            }
            return members;
        }

        /** Without replacement, also between the two roles, and kept in the file's order. */
        private List<Pool.Member> pick(List<Pool.Member> candidates, Set<Measure> used) {
            List<Integer> order = new ArrayList<>(
                    IntStream.range(0, candidates.size()).boxed().toList());
            Collections.shuffle(order, Hashes.random(seed, group, replicate, role.name()));
            order.removeIf(index -> used.contains(candidates.get(index).measure()));
            int count = count().equals(Keys.REST) ? order.size() : Integer.parseInt(count());
            if (count > order.size()) {
                throw block().problem("the split '" + split + "' asks for " + count + " " + role.name()
                        + " distributions, but only " + order.size() + " are left");
            }
            List<Pool.Member> picked =
                    order.stream().limit(count).sorted().map(candidates::get).toList();
            picked.forEach(member -> used.add(member.measure()));
            return picked;
        }
    }
}
