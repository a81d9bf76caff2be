package org.huberot.experiments.config;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.CostFamily;
import org.huberot.api.Estimator;
import org.huberot.api.Names;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugins;
import org.huberot.api.Regressor;
import org.huberot.api.Settings;

/** Checks every key and name of a config without a sweep, and reports the first fault with its line. */
final class ConfigCheck {
    private final Plugins plugins;

    ConfigCheck(Plugins plugins) {
        this.plugins = plugins;
    }

    void check(Node config) {
        keys(config, Keys.TOP, Keys.SECTIONS);
        Node data = config.find(Keys.DATA)
                .orElseThrow(() -> config.problem("the key 'data' is missing; give it a path or a generator"));
        source(data, data);
        config.find(Keys.CONTAMINATION).ifPresent(contamination -> source(contamination, data));
        config.find(Keys.SPLITS).ifPresent(splits -> {
            keys(splits, List.of(), Keys.SPLIT_NAMES);
            splits.fields().values().forEach(ConfigCheck::split);
        });
        if (config.blocks(Keys.ESTIMATORS).isEmpty()) {
            throw config.problem("the key 'estimators' is missing or empty; list at least one");
        }
        config.blocks(Keys.ESTIMATORS).forEach(this::estimator);
        config.blocks(Keys.METRICS).forEach(metric -> Block.ofMetric(metric, plugins));
        config.find(Keys.TRUTH).ifPresent(Block::ofTruth);
        config.blocks(Keys.ANALYSES).forEach(analysis -> Block.ofAnalysis(analysis, plugins));
    }

    private static void split(Node split) {
        keys(split, Keys.COUNTS, List.of());
        Predicate<Parameter<?>> has = key -> split.find(key.name()).isPresent();
        if (has.test(Keys.SIZE) ? has.test(Keys.CLEAN) || has.test(Keys.CONTAMINATED) : has.test(Keys.SHARE)) {
            throw split.problem("give a split either 'size' with 'share', or 'clean' with 'contaminated'");
        }
    }

    private void source(Node block, Node data) {
        Node source = Block.ofSource(block, data, plugins).own();
        boolean generated = source.find(Keys.GENERATOR.name()).isPresent();
        if (Config.origins(source) != 1) {
            throw source.problem(
                    source.find(Keys.IN_MEMORY.name()).isPresent()
                            ? "the data are given in memory, so leave out 'path' and 'generator'"
                            : "give either 'path' or 'generator'");
        }
        if (generated
                && (source.value(Keys.MATCH).isPresent()
                        || source.value(Keys.PEAK).isPresent())) {
            throw source.problem("'match' and 'peak' pick from a file, not from a generator");
        }
        if (source.value(Keys.PEAK)
                .filter(range -> range.size() != 2 || range.get(0) > range.get(1))
                .isPresent()) {
            throw source.problem("'peak' must be two numbers, [from, to]");
        }
        if ((!generated || !block.equals(data))
                && Stream.of(Keys.DRIFT, Keys.PAIR_EFFECT)
                        .anyMatch(key -> source.value(key).isPresent())) {
            throw source.problem(
                    "'drift' and 'pair-effect' go with the generator of 'data', and move the contaminated distributions too");
        }
        if (source.value(Keys.AUTOCORRELATION).isPresent()
                && source.value(Keys.DRIFT).isEmpty()) {
            throw source.problem("'autocorrelation' needs a 'drift'");
        }
        if (block.equals(data) && source.value(Keys.COVARIATE_SHIFT).isPresent()) {
            throw source.problem("'covariate-shift' makes covariates wrong, so it belongs in 'contamination'");
        }
        if (source.value(Keys.TAIL).isPresent() && source.value(Keys.SHIFT).isEmpty()) {
            throw source.problem("'tail' needs a 'shift' to move it by");
        }
    }

    private void estimator(Node block) {
        if (Block.isFunction(block)) {
            if (plugins.all(Estimator.class).stream()
                    .noneMatch(estimator -> estimator.parameters().contains(Keys.FUNCTION))) {
                throw block.problem(
                        "'function' takes a function of Python or R, in a config that is given there as a dict or a list");
            }
            return;
        }
        block.requireBlock(List.of(Keys.NAME.name(), Keys.LABEL.name()));
        Estimator estimator = Block.plugin(block, Keys.NAME, Estimator.class, plugins);
        Block.plugin(block, Parameters.COST, CostFamily.class, plugins);
        if (!block.require(Parameters.SOLVER).equals(Parameters.AUTO)) {
            Block.plugin(block, Parameters.SOLVER, BarycenterSolver.class, plugins);
        }
        if (block.find(Parameters.REGRESSOR.name()).isPresent()) {
            Block.plugin(block, Parameters.REGRESSOR, Regressor.class, plugins);
        }
        Settings settings = Block.ofEstimator(block, plugins).settings();
        block.find(Parameters.CUTOFF.name()).ifPresent(cutoffs -> {
            for (String cutoff : cutoffs.flat().split(",", -1)) {
                Context context = cutoffs.placing(() -> Context.of(plugins, settings.with(Parameters.CUTOFF, cutoff)));
                if (context.settings().changes(Parameters.CUTOFF) && !context.call(estimator, estimator::usesCutoff)) {
                    throw cutoffs.problem(
                            "the estimator '" + estimator.name() + "' has no cutoff with this cost; remove the key");
                }
            }
        });
    }

    static void keys(Node block, List<Parameter<?>> values, List<String> sections) {
        List<String> known = Stream.concat(values.stream().map(Parameter::name), sections.stream())
                .distinct()
                .toList();
        block.requireBlock(known);
        block.fields().forEach((key, value) -> {
            if (!known.contains(key)) {
                throw Names.unknown("key", key, known).at(value.place());
            }
            values.stream()
                    .filter(parameter -> parameter.name().equals(key))
                    .findFirst()
                    .ifPresent(block::value);
        });
    }
}
