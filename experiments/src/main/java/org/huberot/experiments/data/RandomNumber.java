package org.huberot.experiments.data;

import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;

/** A generator's parameter that is a number, or is drawn anew for each distribution: {@code 0.3 + 0.24 * beta(1.2, 3.5)}. */
final class RandomNumber {
    private static final String NUMBER = "\\s*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?)\\s*";
    private static final Pattern CONSTANT = Pattern.compile(NUMBER);
    private static final Pattern DRAWN = Pattern.compile(
            "(?:" + NUMBER + "\\+)?(?:" + NUMBER + "\\*)?\\s*(normal|uniform|beta)\\(" + NUMBER + "," + NUMBER + "\\)");

    private RandomNumber() {}

    static Parameter<String> parameter(String name, String description, String fallback) {
        return Parameter.text(
                        name,
                        description,
                        "a number, or a draw such as 1 + 2 * normal(0, 1) from normal, uniform or beta",
                        RandomNumber::isValid)
                .withDefault(fallback);
    }

    private static boolean isValid(String text) {
        Matcher drawn = DRAWN.matcher(text);
        if (!drawn.matches()) {
            return CONSTANT.matcher(text).matches();
        }
        return switch (drawn.group(3)) {
            case "normal" -> number(drawn, 5, 0) >= 0;
            case "uniform" -> number(drawn, 4, 0) <= number(drawn, 5, 0);
            default -> number(drawn, 4, 0) > 0 && number(drawn, 5, 0) > 0;
        };
    }

    static double draw(Parameter<String> parameter, Settings settings, Random random) {
        String text = settings.get(parameter);
        Matcher drawn = DRAWN.matcher(text);
        if (!drawn.matches()) {
            return Double.parseDouble(text);
        }
        double first = number(drawn, 4, 0);
        double second = number(drawn, 5, 0);
        double value =
                switch (drawn.group(3)) {
                    case "normal" -> first + second * random.nextGaussian();
                    case "uniform" -> first + (second - first) * random.nextDouble();
                    default -> new BetaDistribution(first, second).inverseCumulativeProbability(random.nextDouble());
                };
        return number(drawn, 1, 0) + number(drawn, 2, 1) * value;
    }

    static double drawPositive(Parameter<String> parameter, Settings settings, Random random) {
        double value = draw(parameter, settings, random);
        if (!(value > 0)) {
            throw new InvalidInputException(parameter.name() + " must be above 0, but came out as " + value);
        }
        return value;
    }

    private static double number(Matcher matcher, int group, double absent) {
        return matcher.group(group) == null ? absent : Double.parseDouble(matcher.group(group));
    }
}
