package org.huberot.experiments.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Sample;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Node;

/**
 * The data of one replicate: its splits, each with the clean distributions first.
 *
 * <p>It depends on the seed, the group and the replicate alone. So all estimators and all points of a sweep see the same
 * random numbers, and their differences can be paired.
 */
record Draw(Map<String, Sample> splits, int cleanInTraining) {
    Sample training() {
        return split(Keys.TRAIN);
    }

    Sample split(String name) {
        return Objects.requireNonNull(splits.get(name));
    }

    static Draw of(Setup setup, Map<InputFile, Pool> pools, String group, int replicate) {
        Map<String, List<Pool.Member>> members = new LinkedHashMap<>();
        Set<Measure> used = Collections.newSetFromMap(new IdentityHashMap<>());
        Map<String, List<Pool.Member>> clean = new HashMap<>();
        Map<String, List<Pool.Member>> contaminated = new HashMap<>();
        List<String> names = setup.config
                .find(Keys.SPLITS)
                .map(block -> Keys.SPLIT_NAMES.stream()
                        .filter(block.fields()::containsKey)
                        .toList())
                .orElse(List.of(Keys.TRAIN));
        // Fixed counts are served before any split takes the rest.
        for (boolean rest : new boolean[] {false, true}) {
            for (String split : names) {
                for (Parameter<String> role : List.of(Keys.CONTAMINATED, Keys.CLEAN)) {
                    Request request = new Request(setup, split, role, group, replicate);
                    if (request.count().equals(Keys.REST) == rest) {
                        (role.equals(Keys.CLEAN) ? clean : contaminated).put(split, request.serve(pools, used));
                    }
                }
            }
        }
        names.forEach(split -> members.put(
                split,
                Stream.of(clean, contaminated)
                        .flatMap(part -> part.getOrDefault(split, List.of()).stream())
                        .toList()));
        Node place = setup.config.find(Keys.SPLITS).orElse(setup.config);
        Map<String, Sample> samples = new LinkedHashMap<>();
        for (String split : Keys.SPLIT_NAMES) {
            List<Pool.Member> drawn = members.getOrDefault(split, List.of());
            if (!drawn.isEmpty()) {
                samples.put(split, place.placing(() -> Pool.sample(drawn)));
            } else if (names.contains(split) || split.equals(Keys.TRAIN)) {
                throw place.problem("the split '" + split + "' has no distributions");
            }
        }
        if (setup.config.find(Keys.SPLITS).isEmpty()
                && clean.getOrDefault(Keys.TRAIN, List.of()).isEmpty()) {
            throw place.problem(
                    "no distribution is left clean; say how many are contaminated, as in 'splits: {train: {clean: rest, contaminated: 3}}'");
        }
        return new Draw(samples, clean.getOrDefault(Keys.TRAIN, List.of()).size());
    }

    /** The clean or the contaminated part of one split. */
    private record Request(Setup setup, String split, Parameter<String> role, String group, int replicate) {
        private Node block() {
            return setup.config
                    .find(Keys.SPLITS)
                    .flatMap(splits -> splits.find(split))
                    .orElse(setup.config);
        }

        private Optional<Population> population() {
            return role.equals(Keys.CLEAN) ? Optional.of(setup.clean) : setup.contaminated;
        }

        /** Without splits, everything is training data. */
        String count() {
            return setup.config.find(Keys.SPLITS).isPresent()
                    ? block().require(role)
                    : population().isPresent() ? Keys.REST : "0";
        }

        List<Pool.Member> serve(Map<InputFile, Pool> pools, Set<Measure> used) {
            if (count().equals("0")) {
                return List.of();
            }
            Population population = population()
                    .orElseThrow(() -> block().problem(
                                    "contaminated distributions are asked for, but there is no 'contamination'"));
            List<Pool.Member> members = population
                    .file()
                    .map(file -> pick(population.candidates(Objects.requireNonNull(pools.get(file)), group), used))
                    .orElseGet(() -> generate(population));
            return members.stream()
                    .map(member -> new Pool.Member(member.id(), population.alter(member.measure()), member.weight()))
                    .toList();
        }

        private List<Pool.Member> generate(Population population) {
            if (count().equals(Keys.REST)) {
                throw block().problem(
                                "a generator has no end, so give a number of distributions, as in 'splits: {train: {"
                                        + role.name() + ": 10}}'");
            }
            Random random = Hashes.random(setup.seed, group, replicate, split + " " + role.name());
            return IntStream.rangeClosed(1, Integer.parseInt(count()))
                    .mapToObj(k -> new Pool.Member(role.name() + " " + k, population.generate(random), 1))
                    .toList();
        }

        /** Without replacement, also between the two roles, and kept in the file's order. */
        private List<Pool.Member> pick(List<Pool.Member> candidates, Set<Measure> used) {
            List<Integer> order = new ArrayList<>(
                    IntStream.range(0, candidates.size()).boxed().toList());
            Collections.shuffle(order, Hashes.random(setup.seed, group, replicate, role.name()));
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
