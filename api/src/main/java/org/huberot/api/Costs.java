package org.huberot.api;

import java.util.Optional;
import java.util.OptionalDouble;

/** Makes the cost that a context's settings describe. */
final class Costs {
    /** The families that stand for the two limits of every family with a cutoff. */
    static final String QUADRATIC = "quadratic";

    static final String W1 = "w1";
    private static final String HUBER = "huber";

    private static final double[] PROBES = {0, 1e-3, 0.1, 1, 10, 1e3};

    private Costs() {}

    static Cost create(Context context) {
        Settings resolved = settings(context);
        return create(context.plugins().get(CostFamily.class, resolved.get(Parameters.COST)), resolved, context);
    }

    private static Cost create(CostFamily family, Settings resolved, Context context) {
        return PluginCalls.call(family, context.withSettings(resolved), own -> family.create(own.settings()));
    }

    static Settings settings(Context context) {
        CostFamily family = context.costFamily();
        Settings seen = PluginCalls.settingsFor(family, context);
        boolean hasCutoff = family.usesCutoff(seen);
        if (hasCutoff && (seen.cutoff() == 0 || Double.isInfinite(seen.cutoff()))) {
            return Settings.NONE
                    .with(
                            Parameters.COST,
                            context.plugins().builtInName(CostFamily.class, seen.cutoff() == 0 ? W1 : QUADRATIC))
                    .withCutoff(seen.cutoff());
        }
        Settings resolved = PluginCalls.completed(family, seen.resolve(family.parameters()), context)
                .with(Parameters.COST, family.name());
        resolved = hasCutoff ? resolved : resolved.without(Parameters.CUTOFF);
        // A family without a cutoff can still be one of the limits, and is then recorded as that end of a path.
        OptionalDouble limit = hasCutoff
                ? OptionalDouble.empty()
                : create(family, resolved, context).huberCutoff();
        return limit.isPresent() && (limit.getAsDouble() == 0 || Double.isInfinite(limit.getAsDouble()))
                ? resolved.withCutoff(limit.getAsDouble())
                : resolved;
    }

    static Facts facts(Context context) {
        Settings resolved = settings(context);
        Facts named = Facts.NONE.withCost(resolved.get(Parameters.COST));
        return resolved.has(Parameters.CUTOFF.name()) ? named.withCutoff(resolved.cutoff()) : named;
    }

    /** A problem holds a cost and not its name, so only the Huber loss and its two limits can be told from it. */
    static Facts recognise(Cost cost, Plugins plugins) {
        if (cost.huberCutoff().isEmpty()) {
            return Facts.NONE;
        }
        double cutoff = cost.huberCutoff().getAsDouble();
        String name = cutoff == 0 ? W1 : Double.isInfinite(cutoff) ? QUADRATIC : HUBER;
        Facts named = Facts.NONE.withCost(plugins.builtInName(CostFamily.class, name));
        return name.equals(HUBER) ? named.withCutoff(cutoff) : named;
    }

    /** A solver that fails on a cost without a proper value is not the one at fault. */
    static Optional<RuntimeException> flaw(Cost cost, Context context) {
        if (cost.isSigned()) {
            return flaw(cost.upward(), context).or(() -> flaw(cost.downward(), context));
        }
        try {
            for (double distance : PROBES) {
                if (!(cost.value(distance) >= 0 && cost.derivative(distance) >= 0)
                        && context.settings().has(Parameters.COST.name())) {
                    return Optional.of(new InvalidInputException(Plugins.describe(context.costFamily())
                            + " has the value " + cost.value(distance) + " and the slope " + cost.derivative(distance)
                            + " at the distance " + distance + ", but both must be numbers of at least 0"));
                }
            }
            return Optional.empty();
        } catch (RuntimeException e) {
            return Optional.of(new PluginFault(context.costFamily(), context.plugins(), e));
        }
    }
}
