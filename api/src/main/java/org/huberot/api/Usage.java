package org.huberot.api;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/**
 * Finds the settings that had no effect. It watches every estimator, cutoff rule and solver that works under its context, also
 * inside an analysis. A setting had an effect if one of them got the user's value and read it. Any thread may use it.
 */
public final class Usage {
    private final Settings asked;
    private final Context context;
    private final Set<String> idle;

    private Usage(Context given) {
        asked = given.settings();
        idle = new ConcurrentSkipListSet<>(asked.asText().keySet());
        idle.remove(Parameters.THREADS.name());
        if (Spaces.EUCLIDEAN.equals(asked.asText().get(Parameters.SPACE.name()))) {
            idle.remove(Parameters.SPACE.name());
        }
        context = given.watchedBy(this);
        add(given.spaceSettings());
    }

    /** Begins to watch the settings of a context. */
    public static Usage of(Context context) {
        return new Usage(context);
    }

    /** The context in which to do the work. */
    public Context context() {
        return context;
    }

    /** Counts some settings as used, such as those of a cost that the caller made itself. */
    public void add(Settings used) {
        note(used.asText().keySet(), asked);
    }

    /** Counts the parameters of a plugin that the caller runs itself, such as an analysis. */
    public void add(Plugin plugin) {
        note(
                plugin.parameters().stream()
                        .map(parameter -> asked.handedTo(plugin).key(parameter.name()))
                        .toList(),
                asked);
    }

    /** The names of the settings that have had no effect so far, sorted. */
    public List<String> idle() {
        return List.copyOf(idle);
    }

    /** A plugin did some work with the settings that it was handed, and its result records these names. */
    void note(Plugin plugin, Collection<String> recorded, Settings handed) {
        if (!idle.isEmpty()) {
            note(recorded, handed);
            if (plugin.parameters().contains(Parameters.SEED)) {
                note(List.of(Parameters.SEED.name()), handed);
            }
        }
    }

    private void note(Collection<String> recorded, Settings handed) {
        idle.removeIf(name -> recorded.stream().anyMatch(key -> standsFor(key, name)) && isPassedOn(name, handed));
    }

    /** A short name may have been routed to a qualified one, unless the user gave that a value of its own. */
    private boolean standsFor(String key, String name) {
        return key.equals(name) || (key.endsWith("." + name) && !asked.asText().containsKey(key));
    }

    private boolean isPassedOn(String name, Settings handed) {
        return handed.asText().entrySet().stream()
                .anyMatch(each -> standsFor(each.getKey(), name)
                        && each.getValue().equals(asked.asText().get(name)));
    }
}
