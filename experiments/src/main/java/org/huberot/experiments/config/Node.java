package org.huberot.experiments.config;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Names;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.experiments.Json;

/**
 * A part of a config: text, a list or a block of keys, with the place where it was written. Immutable.
 *
 * <p>Values stay as they were typed until a parameter reads them, so {@code 007} and {@code no} are never converted.
 */
public record Node(String place, Kind kind, String text, List<Node> items, Map<String, Node> fields)
        implements Serializable {
    private static final String EVERY = "*";

    /** Which of the three it is. */
    public enum Kind {
        TEXT,
        LIST,
        BLOCK
    }

    static Node ofText(String place, String text) {
        return new Node(place, Kind.TEXT, text, List.of(), Map.of());
    }

    static Node ofItems(String place, List<Node> items) {
        return new Node(place, Kind.LIST, "", List.copyOf(items), Map.of());
    }

    static Node ofFields(String place, Map<String, Node> fields) {
        return new Node(place, Kind.BLOCK, "", List.of(), Collections.unmodifiableMap(new LinkedHashMap<>(fields)));
    }

    public Optional<Node> find(String key) {
        return Optional.ofNullable(fields.get(key));
    }

    /** The blocks in a list under a key. A bare name stands for a block with only that name. */
    public List<Node> blocks(String key) {
        return find(key).map(Node::asBlocks).orElse(List.of());
    }

    private List<Node> asBlocks() {
        return (kind == Kind.LIST ? items : List.of(this))
                .stream()
                        .map(item -> item.kind == Kind.TEXT ? ofFields(item.place, Map.of("name", item)) : item)
                        .toList();
    }

    /** The text of a value, with the items of a list joined by commas. */
    public String flat() {
        if (kind == Kind.BLOCK || items.stream().anyMatch(item -> item.kind != Kind.TEXT)) {
            throw problem("a value is expected here, not a block of keys");
        }
        return kind == Kind.TEXT ? text : items.stream().map(Node::text).collect(Collectors.joining(","));
    }

    /** The values that this block has for some parameters. */
    public Settings settings(Collection<? extends Parameter<?>> parameters) {
        Settings settings = Settings.NONE;
        for (Parameter<?> parameter : parameters) {
            Node value = fields.get(parameter.name());
            settings = value == null ? settings : settings.with(parameter.name(), value.flat());
        }
        return settings;
    }

    /** The value of a parameter in this block, else its default. */
    public <T> Optional<T> value(Parameter<T> parameter) {
        return find(parameter.name())
                .orElse(this)
                .placing(() -> settings(List.of(parameter)).find(parameter));
    }

    /** The value of a parameter that must be there or have a default. */
    public <T> T require(Parameter<T> parameter) {
        return value(parameter)
                .orElseThrow(
                        () -> problem("the key '" + parameter.name() + "' is missing; give " + parameter.expected()));
    }

    public InvalidInputException problem(String cause) {
        return new InvalidInputException(place + ": " + cause);
    }

    /** Runs a check, and leads its complaint with this node's place unless it has one. */
    public <T> T placing(Supplier<T> check) {
        try {
            return check.get();
        } catch (InvalidInputException e) {
            throw e.markedMessage().startsWith(place + ":") ? e : e.at(place);
        }
    }

    /** Refuses anything but a block, suggesting some of the keys that it may have. */
    void requireBlock(List<String> keys) {
        if (kind != Kind.BLOCK) {
            throw problem("a block of keys is expected here, such as "
                    + String.join(", ", keys.subList(0, Math.min(3, keys.size()))));
        }
    }

    /** A block of some values, as if it had been written at this node's place. */
    public Node here(Map<String, String> values) {
        Map<String, Node> block = new TreeMap<>();
        values.forEach((key, value) -> block.put(key, ofText(place, value)));
        return ofFields(place, block);
    }

    public Node without(String key) {
        Map<String, Node> rest = new LinkedHashMap<>(fields);
        rest.remove(key);
        return ofFields(place, rest);
    }

    /** A copy with the value at a dotted key replaced. An item of a list is picked by label, name or position from 0, and a star picks all. */
    Node with(String key, Node value) {
        return with(Keys.steps(key), value);
    }

    private Node with(List<String> steps, Node value) {
        if (steps.isEmpty()) {
            return value;
        }
        String head = steps.get(0);
        List<String> rest = steps.subList(1, steps.size());
        if (kind == Kind.LIST) {
            List<Node> changed = new ArrayList<>(asBlocks());
            if (head.equals(EVERY) && !rest.isEmpty()) {
                changed.replaceAll(item -> item.with(rest, value));
            } else {
                int index = value.placing(() -> indexOf(head, changed));
                changed.set(index, changed.get(index).with(rest, value));
            }
            return ofItems(place, changed);
        }
        if (kind == Kind.TEXT) {
            throw value.problem("cannot set '" + String.join(".", steps) + "' inside the value '" + text + "'");
        }
        Map<String, Node> changed = new LinkedHashMap<>(fields);
        changed.put(head, find(head).orElse(ofFields(value.place, Map.of())).with(rest, value));
        return ofFields(place, changed);
    }

    /** The item of a list that a step of a dotted key picks. */
    Node item(String step) {
        return asBlocks().get(indexOf(step, asBlocks()));
    }

    private static int indexOf(String name, List<Node> blocks) {
        List<String> names = blocks.stream()
                .map(block -> block.find("label")
                        .or(() -> block.find("name"))
                        .map(Node::text)
                        .orElse(""))
                .toList();
        if (names.contains(name)) {
            return names.indexOf(name);
        }
        if (name.matches("\\d{1,6}") && Integer.parseInt(name) < blocks.size()) {
            return Integer.parseInt(name);
        }
        throw Names.unknown("item", name, names);
    }

    /** The content for {@link Json}, with numbers spelt as they were typed. */
    public Object json() {
        Map<String, Object> block = new LinkedHashMap<>();
        fields.forEach((key, value) -> block.put(key, value.json()));
        return switch (kind) {
            case TEXT ->
                text.matches("true|false|-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?") ? new Json.Literal(text) : text;
            case LIST -> items.stream().map(Node::json).toList();
            case BLOCK -> block;
        };
    }
}
