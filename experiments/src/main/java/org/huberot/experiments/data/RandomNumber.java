package org.huberot.experiments.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;

/** A generator's parameter that is a number, or is drawn anew for each distribution: {@code 0.3 + 0.24 * beta(1.2, 3.5)}. */
final class RandomNumber {
    private static final String NUMBER = "\\s*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?)\\s*";
    private static final Pattern CONSTANT = Pattern.compile(NUMBER);
    private static final Pattern DRAWN =
            Pattern.compile("(?:" + NUMBER + "\\+)?(?:" + NUMBER + "\\*)?\\s*([a-z]+)\\((.*)\\)\\s*");

    private RandomNumber() {}

    static Parameter<String> parameter(String name, String description, String fallback) {
        return Parameter.text(
                        name,
                        description,
                        "a number, or a draw such as 1 + 2 * normal(0, 1) from normal, uniform, beta, t, cauchy, lognormal, gamma or mixture(weight, draw, ...)",
                        text -> parse(text).isPresent())
                .withDefault(fallback);
    }

    static Law law(Parameter<String> parameter, Settings settings) {
        return parse(settings.get(parameter)).orElseThrow();
    }

    static double draw(Parameter<String> parameter, Settings settings, Random random) {
        return law(parameter, settings).draw(random);
    }

    static double drawPositive(Parameter<String> parameter, Settings settings, Random random) {
        double value = draw(parameter, settings, random);
        if (!(value > 0)) {
            throw new InvalidInputException(parameter.name() + " must be above 0, but came out as " + value);
        }
        return value;
    }

    /** The mean of a parameter, or the point about which its law is symmetric. */
    static double centre(Parameter<String> parameter, Settings settings) {
        double centre = law(parameter, settings).centre();
        if (Double.isNaN(centre)) {
            throw new InvalidInputException("the law of " + parameter.name()
                    + " has no mean, so the population has no true center; give one with 'truth: {path: FILE}'");
        }
        return centre;
    }

    /** How a closed form that rests on the centres of these parameters came about. */
    static String closedForm(Settings settings, List<Parameter<String>> parameters) {
        return parameters.stream()
                        .allMatch(parameter -> law(parameter, settings).hasMean())
                ? "the mean of the clean population, in closed form"
                : "the center of symmetry of the clean population, which has no mean";
    }

    private static Optional<Law> parse(String text) {
        if (CONSTANT.matcher(text).matches()) {
            return Optional.of(Law.constant(Double.parseDouble(text)));
        }
        Matcher drawn = DRAWN.matcher(text);
        if (!drawn.matches()) {
            return Optional.empty();
        }
        List<String> arguments = arguments(drawn.group(4));
        Optional<Law> law = drawn.group(3).equals("mixture")
                ? mixture(arguments)
                : arguments.stream().allMatch(CONSTANT.asMatchPredicate())
                        ? Law.named(
                                drawn.group(3),
                                arguments.stream()
                                        .mapToDouble(Double::parseDouble)
                                        .toArray())
                        : Optional.empty();
        return law.map(plain -> plain.scaled(number(drawn, 1, 0), number(drawn, 2, 1)));
    }

    private static Optional<Law> mixture(List<String> arguments) {
        List<Double> weights = new ArrayList<>();
        List<Law> parts = new ArrayList<>();
        for (int k = 0; k + 1 < arguments.size(); k += 2) {
            if (CONSTANT.matcher(arguments.get(k)).matches() && Double.parseDouble(arguments.get(k)) > 0) {
                weights.add(Double.parseDouble(arguments.get(k)));
            }
            parse(arguments.get(k + 1)).ifPresent(parts::add);
        }
        return weights.size() == parts.size() && 2 * parts.size() == arguments.size()
                ? Optional.of(Law.mixture(weights, parts))
                : Optional.empty();
    }

    /** Splits at the commas that are outside all brackets. */
    private static List<String> arguments(String text) {
        List<String> arguments = new ArrayList<>();
        int from = 0;
        for (int at = 0, depth = 0; at < text.length(); at++) {
            depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
            if (depth == 0 && text.charAt(at) == ',') {
                arguments.add(text.substring(from, at));
                from = at + 1;
            }
        }
        arguments.add(text.substring(from));
        return arguments;
    }

    private static double number(Matcher matcher, int group, double absent) {
        return matcher.group(group) == null ? absent : Double.parseDouble(matcher.group(group));
    }
}
