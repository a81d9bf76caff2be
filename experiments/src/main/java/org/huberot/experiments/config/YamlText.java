package org.huberot.experiments.config;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.huberot.api.InvalidInputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Parses YAML, and so JSON, into {@link Node}s. No object is ever constructed from a tag. */
final class YamlText {
    private static final int MOST_DEPTH = 20;
    private static final int MOST_BYTES = 1 << 24;

    /** Aliases can make a few lines stand for billions of values. */
    private static final int MOST_NODES = 250_000;

    private final IntFunction<String> places;
    private int nodes;

    private YamlText(IntFunction<String> places) {
        this.places = places;
    }

    static Node read(Path file) {
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw new InvalidInputException(file + ": this is too large to be a config");
            }
            return parse(decode(Files.readAllBytes(file)), line -> file + ", line " + line);
        } catch (IOException e) {
            throw new InvalidInputException(
                    file + ": "
                            + (Files.exists(file)
                                    ? "the config cannot be read as a file"
                                    : "no such file; check the path"),
                    e);
        }
    }

    /** By byte-order mark, else UTF-8, else Windows-1252. */
    private static String decode(byte[] bytes) throws IOException {
        StringWriter text = new StringWriter();
        try (Reader reader = new UnicodeReader(new ByteArrayInputStream(bytes))) {
            reader.transferTo(text);
            return text.toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    static Node parse(String text, IntFunction<String> places) {
        LoaderOptions options = new LoaderOptions();
        options.setMergeOnCompose(true);
        options.setCodePointLimit(MOST_BYTES);
        // JSON may be indented with tabs, which YAML forbids; inside its strings a tab is always escaped.
        String yaml = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
        try {
            var root = new Yaml(options).compose(new StringReader(yaml));
            return root == null ? Node.ofText(places.apply(1), "") : new YamlText(places).convert(root, root, 0);
        } catch (MarkedYAMLException e) {
            String context = e.getContextMark() == null
                    ? ""
                    : ", " + e.getContext() + " that begins on line "
                            + (e.getContextMark().getLine() + 1);
            throw new InvalidInputException(
                    places.apply(
                                    e.getProblemMark() == null
                                            ? 1
                                            : e.getProblemMark().getLine() + 1) + ": not valid YAML or JSON: "
                            + e.getProblem() + context,
                    e);
        } catch (YAMLException e) {
            throw new InvalidInputException(places.apply(1) + ": not valid YAML or JSON: " + e.getMessage(), e);
        }
    }

    /** A value is placed at its key, which is where a reader looks for it. */
    private Node convert(org.yaml.snakeyaml.nodes.Node node, org.yaml.snakeyaml.nodes.Node key, int depth) {
        String place = places.apply(key.getStartMark().getLine() + 1);
        if (depth > MOST_DEPTH) {
            throw new InvalidInputException(place + ": the config is nested too deeply, or refers to itself");
        }
        if (++nodes > MOST_NODES) {
            throw new InvalidInputException(place + ": with its aliases written out, the config has more than "
                    + MOST_NODES + " values; shorten it");
        }
        if (node instanceof SequenceNode list) {
            return Node.ofItems(
                    place,
                    list.getValue().stream()
                            .map(item -> convert(item, item, depth + 1))
                            .toList());
        }
        if (node instanceof MappingNode block) {
            Map<String, Node> fields = new LinkedHashMap<>();
            for (NodeTuple field : block.getValue()) {
                Node name = convert(field.getKeyNode(), field.getKeyNode(), depth + 1);
                if (fields.put(name.flat().strip(), convert(field.getValueNode(), field.getKeyNode(), depth + 1))
                        != null) {
                    throw name.problem("the key '" + name.flat() + "' is given twice; remove one");
                }
            }
            return Node.ofFields(place, fields);
        }
        String text = ((ScalarNode) node).getValue().strip();
        return Node.ofText(place, text.equalsIgnoreCase(".inf") ? "inf" : text);
    }
}
