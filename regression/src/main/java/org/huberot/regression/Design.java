package org.huberot.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Covariates;
import org.huberot.api.InvalidInputException;

/** The terms of a linear model: a constant, each numeric covariate, and each category but the baseline. Numbers are centered and scaled. */
final class Design {
    static final String INTERCEPT = "(intercept)";

    /** With less than this share of a term's spread left beside the others, its variance is inflated 100,000 times. */
    private static final double NEARLY_COLLINEAR = 3e-3;

    /** @param category empty for a numeric covariate */
    record Term(String covariate, String category, double middle, double spread) {
        String name() {
            return category.isEmpty() ? covariate : covariate + "=" + category;
        }
    }

    /** All but the constant. */
    final List<Term> terms = new ArrayList<>();

    private final Covariates covariates;

    Design(Covariates covariates, int[] counted) {
        this.covariates = covariates;
        for (String name : covariates.names()) {
            if (covariates.isNumeric(name)) {
                double[] numbers = Vectors.pick(covariates.numbers(name), counted);
                double middle = Vectors.median(numbers);
                terms.add(new Term(name, "", middle, Vectors.spread(numbers, middle)));
            } else {
                covariates.categories(name).stream()
                        .skip(1)
                        .forEach(category -> terms.add(new Term(name, category, 0, 1)));
            }
            if (terms.isEmpty()
                    || !terms.get(terms.size() - 1).covariate.equals(name)
                    || terms.get(terms.size() - 1).spread == 0) {
                throw new InvalidInputException("the covariate '" + name + "' is "
                        + covariates.labels(name).get(counted[0])
                        + " for every input, so its effect cannot be told from the intercept; leave it out");
            }
        }
        if (!terms.isEmpty() && counted.length <= size()) {
            throw new InvalidInputException("the model has " + size()
                    + " coefficients at each level, so it needs more than the "
                    + counted.length + " distributions that have weight"
                    + covariates.names().stream()
                            .filter(name -> 2 * covariates.categories(name).size() > counted.length)
                            .map(name -> "; '" + name + "' alone has "
                                    + covariates.categories(name).size() + " categories")
                            .collect(Collectors.joining()));
        }
    }

    int size() {
        return 1 + terms.size();
    }

    List<double[]> columns(Covariates at) {
        List<double[]> columns = new ArrayList<>();
        columns.add(Vectors.ones(at.size()));
        for (Term term : terms) {
            columns.add(
                    term.category.isEmpty()
                            ? Arrays.stream(at.numbers(term.covariate))
                                    .map(x -> (x - term.middle) / term.spread)
                                    .toArray()
                            : at.labels(term.covariate).stream()
                                    .mapToDouble(label -> label.equals(term.category) ? 1 : 0)
                                    .toArray());
        }
        return columns;
    }

    List<double[]> rows(Covariates at) {
        List<double[]> columns = columns(at);
        return IntStream.range(0, at.size())
                .mapToObj(row ->
                        columns.stream().mapToDouble(column -> column[row]).toArray())
                .toList();
    }

    /** By name, the combination of the design's coefficients that gives each coefficient in the user's units. */
    Map<String, double[]> coefficients() {
        Map<String, double[]> contrasts = new LinkedHashMap<>();
        double[] origin = new double[size()];
        origin[0] = 1;
        contrasts.put(INTERCEPT, origin);
        for (int j = 1; j < size(); j++) {
            Term term = terms.get(j - 1);
            origin[j] = -term.middle / term.spread;
            if (contrasts.put(term.name(), unit(term.covariate, term.category)) != null) {
                throw new InvalidInputException(
                        "two coefficients would be called '" + term.name() + "'; rename a covariate");
            }
        }
        return contrasts;
    }

    /** The combinations that are zero if a covariate has no effect. Categories are compared with the commonest, so the baseline does not matter. */
    List<double[]> effects(String covariate, double[] weights) {
        List<String> labels = covariates.isNumeric(covariate) ? List.of() : covariates.labels(covariate);
        Map<String, Double> shares = new TreeMap<>();
        IntStream.range(0, labels.size()).forEach(i -> shares.merge(labels.get(i), weights[i], Double::sum));
        double[] common = unit(
                covariate,
                shares.isEmpty()
                        ? ""
                        : Collections.max(shares.entrySet(), Map.Entry.comparingByValue())
                                .getKey());
        List<double[]> effects = new ArrayList<>();
        for (String category : shares.keySet()) {
            double[] difference = unit(covariate, category);
            Vectors.add(difference, -1, common);
            if (Vectors.largest(difference) > 0) {
                effects.add(difference);
            }
        }
        return shares.isEmpty() ? List.of(common) : effects;
    }

    /** The combination that gives one coefficient in the user's units. It is all zero for a baseline. */
    private double[] unit(String covariate, String category) {
        return IntStream.range(0, size())
                .mapToDouble(j -> j > 0
                                && terms.get(j - 1).covariate.equals(covariate)
                                && terms.get(j - 1).category.equals(category)
                        ? 1 / terms.get(j - 1).spread
                        : 0)
                .toArray();
    }

    List<String> covariates() {
        return covariates.names();
    }

    /** The baselines that only one input has. */
    List<String> loneBaselines() {
        return covariates.names().stream()
                .filter(name -> !covariates.isNumeric(name)
                        && Collections.frequency(
                                        covariates.labels(name),
                                        covariates.categories(name).get(0))
                                == 1)
                .map(name -> name + "=" + covariates.categories(name).get(0))
                .toList();
    }

    /** The basis under some weights. It refuses collinear terms, and warns of those that nearly are. */
    Basis basis(double[] weights, Context context) {
        Basis basis = new Basis(columns(covariates), weights);
        basis.firstCollinear().ifPresent(column -> {
            throw new InvalidInputException(
                    basis.explaining(column).length == 0
                            ? "'" + terms.get(column - 1).name()
                                    + "' does not vary among the inputs that have weight, so its effect is unknown; leave it out"
                            : "the covariates are collinear: " + relation(basis, column, "is fixed by")
                                    + ", so their effects cannot be told apart; leave one of them out");
        });
        basis.firstExplained(NEARLY_COLLINEAR)
                .ifPresent(column -> context.warn(
                        "the covariates are nearly collinear: " + relation(basis, column, "is almost fixed by")
                                + ", so their coefficients are unstable, though predictions among the data are not"));
        return basis;
    }

    private String relation(Basis basis, int column, String verb) {
        return "'" + terms.get(column - 1).name() + "' " + verb + " "
                + Arrays.stream(basis.explaining(column))
                        .mapToObj(j -> "'" + terms.get(j - 1).covariate + "'")
                        .distinct()
                        .collect(Collectors.joining(" and "));
    }
}
