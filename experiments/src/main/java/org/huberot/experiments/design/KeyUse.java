package org.huberot.experiments.design;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the keys of a config that had no effect at any point of its sweep. */
public final class KeyUse {
    private record Key(String place, String name) {}

    private final Map<Key, String> idle = new LinkedHashMap<>();
    private final Set<Key> used = new HashSet<>();

    /** Notes one occasion on which a key had an effect, or had none for some reason. */
    public void note(String place, String name, boolean hadEffect, String reason) {
        Key key = new Key(place, name);
        if (hadEffect) {
            used.add(key);
        } else {
            idle.putIfAbsent(key, reason);
        }
    }

    boolean isUsed(String place, String name) {
        return used.contains(new Key(place, name));
    }

    public List<String> warnings() {
        return idle.entrySet().stream()
                .filter(each -> !used.contains(each.getKey()))
                .map(each -> each.getKey().place() + ": the key '"
                        + each.getKey().name() + "' had no effect: " + each.getValue())
                .toList();
    }
}
