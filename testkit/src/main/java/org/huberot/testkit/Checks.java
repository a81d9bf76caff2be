package org.huberot.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameters;
import org.huberot.api.Plugins;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Solver;

/** The checks that all contracts share. */
final class Checks {
    static final Cost QUADRATIC = Cost.convex(r -> r * r / 2, r -> r);
    static final Cost LINEAR = Cost.convex(r -> r, r -> 1);
    static final List<Cost> COSTS = List.of(
            QUADRATIC,
            LINEAR,
            Cost.convex(r -> r < 1.5 ? r * r / 2 : 1.5 * r - 1.125, r -> Math.min(r, 1.5)),
            Cost.nonConvex(Math::log1p, r -> 1 / (1 + r)),
            new DeclaredHuber(1.5));

    private static final int THREADS = 4;

    private Checks() {}

    /** The plugin under test need not be registered, so its settings are not checked against the declarations. */
    static Context context(Settings settings) {
        return Context.of(Plugins.load(), Settings.NONE).withSettings(settings);
    }

    /** Some inputs on the line, a few units apart. */
    static Sample lines(int seed, int count) {
        Random random = new Random(seed);
        return Sample.of(IntStream.range(0, count)
                .mapToObj(i -> LineMeasure.fromHistogram(
                        random.doubles(4, i, 3 * i + 4).toArray(),
                        random.doubles(4, 0.2, 1).toArray()))
                .toList());
    }

    static Settings hurried(Settings settings) {
        return settings.with(Parameters.MAX_ITERATIONS, 1);
    }

    static <P> List<P> taken(Solver<P, ?> solver, Settings settings, Stream<P> problems) {
        List<P> taken = problems.filter(
                        problem -> solver.refusal(problem, settings).isEmpty())
                .toList();
        assertThat(taken).as("the problems that the solver does not refuse").isNotEmpty();
        return taken;
    }

    static void requireClose(String what, double actual, double expected) {
        assertThat(actual).as(what).isCloseTo(expected, withinPercentage(0.5));
    }

    /** Awkward input may be refused, but only by an {@link InvalidInputException}. */
    static void requireAnswerOrRefusal(String what, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            assertThat(e).as("the failure on %s", what).isInstanceOf(InvalidInputException.class);
        }
    }

    static String atoms(Measure measure) {
        return Arrays.deepToString(measure.points()) + Arrays.toString(measure.masses());
    }

    static void requireUnchanged(Sample sample, Runnable work) {
        Supplier<String> state =
                () -> sample.measures().stream().map(Checks::atoms).collect(Collectors.joining())
                        + Arrays.toString(sample.weights());
        String before = state.get();
        work.run();
        assertThat(state.get()).as("the inputs after the call").isEqualTo(before);
    }

    /** No field can be reassigned, and answers are the same in any order and from several threads at once. */
    static <T> void requireStateless(Object plugin, List<T> inputs, Function<T, Object> answer) {
        for (Class<?> type = plugin.getClass(); type != null; type = type.getSuperclass()) {
            assertThat(Arrays.stream(type.getDeclaredFields())
                            .filter(field -> !field.isSynthetic() && !Modifier.isFinal(field.getModifiers()))
                            .map(Field::getName))
                    .as("fields of %s that are not final, though one instance serves all threads", type.getName())
                    .isEmpty();
        }
        List<Object> alone = inputs.stream().map(answer).toList();
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            List<Integer> order = new ArrayList<>(IntStream.range(0, 2 * inputs.size())
                    .map(k -> k % inputs.size())
                    .boxed()
                    .toList());
            Collections.shuffle(order, new Random(1));
            List<CompletableFuture<Object>> together = order.stream()
                    .map(k -> CompletableFuture.supplyAsync(() -> answer.apply(inputs.get(k)), threads))
                    .toList();
            assertThat(together.stream()
                            .map(future ->
                                    future.exceptionally(Throwable::toString).join())
                            .toList())
                    .as("answers from several threads, in another order")
                    .isEqualTo(order.stream().map(alone::get).toList());
        } finally {
            threads.shutdownNow();
        }
    }
}
