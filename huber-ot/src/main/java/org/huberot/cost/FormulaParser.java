package org.huberot.cost;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.hipparchus.analysis.differentiation.UnivariateDerivative1;
import org.huberot.api.InvalidInputException;

/** Reads arithmetic by recursive descent. It knows numbers, r, c and a fixed list of functions, and nothing else. */
final class FormulaParser {
    private static final int LONGEST = 1000;
    private static final int DEEPEST = 100;
    private static final Pattern TOKEN =
            Pattern.compile("\\s*((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|[A-Za-z_]\\w*|\\*\\*|[<>]=?|\\S)");
    private static final Map<String, UnaryOperator<UnivariateDerivative1>> FUNCTIONS = new TreeMap<>(Map.ofEntries(
            Map.entry("abs", UnivariateDerivative1::abs),
            Map.entry("sqrt", UnivariateDerivative1::sqrt),
            Map.entry("exp", UnivariateDerivative1::exp),
            Map.entry("expm1", UnivariateDerivative1::expm1),
            Map.entry("log", UnivariateDerivative1::log),
            Map.entry("log1p", UnivariateDerivative1::log1p),
            Map.entry("sin", UnivariateDerivative1::sin),
            Map.entry("cos", UnivariateDerivative1::cos),
            Map.entry("tan", UnivariateDerivative1::tan),
            Map.entry("atan", UnivariateDerivative1::atan),
            Map.entry("sinh", UnivariateDerivative1::sinh),
            Map.entry("cosh", UnivariateDerivative1::cosh),
            Map.entry("tanh", UnivariateDerivative1::tanh),
            Map.entry("asinh", UnivariateDerivative1::asinh)));

    /** The call of cosh is kept apart, since its logarithm is finite long after it has overflowed. */
    private record Cosh(Formula.Term argument) implements Formula.Term {
        @Override
        public UnivariateDerivative1 at(UnivariateDerivative1 r, double c) {
            return argument.at(r, c).cosh();
        }

        UnivariateDerivative1 log(UnivariateDerivative1 r, double c) {
            UnivariateDerivative1 x = argument.at(r, c);
            double size = Math.abs(x.getValue());
            return x.compose(
                    size < 20 ? Math.log1p(2 * Math.pow(Math.sinh(size / 2), 2)) : size - Math.log(2),
                    Math.tanh(x.getValue()));
        }
    }

    private final String text;
    private final List<MatchResult> tokens;
    private int next;
    private int depth;
    private boolean usesCutoff;

    private FormulaParser(String text) {
        this.text = text;
        tokens = TOKEN.matcher(text).results().toList();
    }

    static Formula parse(String text) {
        if (text.length() > LONGEST) {
            throw new InvalidInputException(
                    "a formula may have " + LONGEST + " characters, but this one has " + text.length());
        }
        FormulaParser parser = new FormulaParser(text);
        Formula.Term term = parser.sum();
        if (!parser.peek().isEmpty()) {
            throw parser.complaint("an operator such as * is missing before '" + parser.peek() + "'");
        }
        return new Formula(text, term, parser.usesCutoff);
    }

    private Formula.Term sum() {
        Formula.Term sum = product();
        while (peek().equals("+") || peek().equals("-")) {
            sum = combine(
                    sum, take().equals("+") ? UnivariateDerivative1::add : UnivariateDerivative1::subtract, product());
        }
        return sum;
    }

    private Formula.Term product() {
        Formula.Term product = signed();
        while (peek().equals("*") || peek().equals("/")) {
            product = combine(
                    product,
                    take().equals("*") ? UnivariateDerivative1::multiply : UnivariateDerivative1::divide,
                    signed());
        }
        return product;
    }

    /** A power binds more tightly than a sign before it, and groups to the right. */
    private Formula.Term signed() {
        if (++depth > DEEPEST) {
            throw complaint("it is nested too deeply");
        }
        Formula.Term term;
        if (skip("-")) {
            Formula.Term inner = signed();
            term = (r, c) -> inner.at(r, c).negate();
        } else {
            Formula.Term base = atom();
            term = skip("^") || skip("**") ? combine(base, FormulaParser::power, signed()) : base;
        }
        depth--;
        return term;
    }

    private static UnivariateDerivative1 power(UnivariateDerivative1 base, UnivariateDerivative1 exponent) {
        return exponent.getFirstDerivative() == 0 ? base.pow(exponent.getValue()) : base.pow(exponent);
    }

    private Formula.Term atom() {
        String token = peek();
        if (skip("(")) {
            return then(sum(), ")");
        }
        if (token.matches("\\.?\\d.*") || token.equals("pi")) {
            UnivariateDerivative1 number =
                    new UnivariateDerivative1(take().equals("pi") ? Math.PI : Double.parseDouble(token), 0);
            return (r, c) -> number;
        }
        if (skip("r")) {
            return (r, c) -> r;
        }
        if (skip("c")) {
            usesCutoff = true;
            return (r, c) -> new UnivariateDerivative1(c, 0);
        }
        if (!FUNCTIONS.containsKey(token) && !List.of("min", "max", "if").contains(token)) {
            throw complaint((token.isEmpty() ? "it ends too early" : "'" + token + "' is not known")
                    + "; it may hold numbers, r, c, pi, + - * / ^, min, max, if, "
                    + String.join(", ", FUNCTIONS.keySet()));
        }
        take();
        expect("(");
        return then(call(token), ")");
    }

    private Formula.Term call(String name) {
        Formula.Term first = sum();
        if (name.equals("if")) {
            return choice(first);
        }
        if (name.equals("min") || name.equals("max")) {
            expect(",");
            return combine(first, (one, other) -> isLess(one, other) == name.equals("min") ? one : other, sum());
        }
        if (name.equals("log") && first instanceof Cosh cosh) {
            return cosh::log;
        }
        UnaryOperator<UnivariateDerivative1> function = Objects.requireNonNull(FUNCTIONS.get(name));
        return name.equals("cosh") ? new Cosh(first) : (r, c) -> function.apply(first.at(r, c));
    }

    /** As in {@code if(r < c, a, b)}. */
    private Formula.Term choice(Formula.Term left) {
        if (!peek().matches("[<>]=?")) {
            throw complaint("'if' needs a comparison, as in if(r < c, r^2 / 2, c * r - c^2 / 2)");
        }
        boolean less = take().startsWith("<");
        Formula.Term right = then(sum(), ",");
        Formula.Term yes = then(sum(), ",");
        Formula.Term no = sum();
        return (r, c) -> (isLess(left.at(r, c), right.at(r, c)) == less ? yes : no).at(r, c);
    }

    /** Equal values are compared just to the right, which gives a kink its slope on that side. */
    private static boolean isLess(UnivariateDerivative1 one, UnivariateDerivative1 other) {
        return one.getValue() < other.getValue()
                || (one.getValue() == other.getValue() && one.getFirstDerivative() < other.getFirstDerivative());
    }

    private static Formula.Term combine(
            Formula.Term left, BinaryOperator<UnivariateDerivative1> operator, Formula.Term right) {
        return (r, c) -> operator.apply(left.at(r, c), right.at(r, c));
    }

    private Formula.Term then(Formula.Term term, String closing) {
        expect(closing);
        return term;
    }

    private void expect(String token) {
        if (!skip(token)) {
            throw complaint("'" + token + "' is missing");
        }
    }

    private boolean skip(String token) {
        boolean there = peek().equals(token);
        next += there ? 1 : 0;
        return there;
    }

    private String peek() {
        return next < tokens.size() ? tokens.get(next).group(1) : "";
    }

    private String take() {
        return tokens.get(next++).group(1);
    }

    private InvalidInputException complaint(String cause) {
        return new InvalidInputException("in the formula '" + text + "', at character "
                + (1 + (next < tokens.size() ? tokens.get(next).start(1) : text.length())) + ": " + cause);
    }
}
