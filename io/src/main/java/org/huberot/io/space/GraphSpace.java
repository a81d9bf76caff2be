package org.huberot.io.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import org.huberot.api.Heap;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.api.SpaceFamily;
import org.huberot.io.table.SpaceTable;

/** The nodes of an undirected graph, with the lengths of the shortest paths between them. */
public final class GraphSpace implements SpaceFamily {
    private static final Parameter<String> EDGES =
            Parameter.file("edges", "A table of undirected edges, with the columns from, to and length.");

    private record Step(int node, double length) {}

    @Override
    public String name() {
        return "graph";
    }

    @Override
    public String description() {
        return "The nodes of a graph, with shortest paths as distances.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(EDGES);
    }

    @Override
    public Space create(Settings settings) {
        return SpaceTable.read(name(), EDGES, settings, false, GraphSpace::read);
    }

    private static Space read(SpaceTable table) {
        Map<String, Integer> nodes = new LinkedHashMap<>();
        Map<Integer, List<Step>> edges = new HashMap<>();
        List<SpaceTable.Line> lines = table.edges();
        List<String> ends = lines.stream()
                .flatMap(edge -> edge.labels().stream())
                .distinct()
                .toList();
        // Nodes that are numbered stand in the order of their numbers, and others as they come.
        boolean numbered = ends.stream().allMatch(end -> end.matches("-?\\d{1,18}"));
        (numbered ? ends.stream().sorted(Comparator.comparingLong(Long::parseLong)) : ends.stream())
                .forEach(end -> nodes.put(end, nodes.size()));
        for (SpaceTable.Line edge : lines) {
            double length = edge.numbers().length == 0 ? 1 : edge.numbers()[0];
            if (length < 0) {
                throw edge.problem("the length is " + length + ", but must not be negative");
            }
            int from = Objects.requireNonNull(nodes.get(edge.labels().get(0)));
            int to = Objects.requireNonNull(nodes.get(edge.labels().get(1)));
            edges.computeIfAbsent(from, node -> new ArrayList<>()).add(new Step(to, length));
            edges.computeIfAbsent(to, node -> new ArrayList<>()).add(new Step(from, length));
        }
        List<String> labels = List.copyOf(nodes.keySet());
        if (labels.isEmpty()) {
            throw new InvalidInputException("the graph has no edges");
        }
        Heap.require(
                (double) Double.BYTES * labels.size() * labels.size(),
                "the distances between " + labels.size() + " nodes");
        double[][] distances = new double[labels.size()][];
        for (int from = 0; from < distances.length; from++) {
            distances[from] = shortest(from, edges);
            for (int to = 0; to < distances.length; to++) {
                if (Double.isInfinite(distances[from][to])) {
                    throw new InvalidInputException("the graph is in pieces: no path leads from '" + labels.get(from)
                            + "' to '" + labels.get(to) + "'; add an edge between them");
                }
                // Sums in the two directions can differ in their last bit.
                distances[from][to] = to < from ? distances[to][from] : distances[from][to];
            }
        }
        return new LabelledSpace("on a graph of " + labels.size() + " nodes", labels, distances, table.warnings());
    }

    /** Dijkstra's algorithm. */
    private static double[] shortest(int from, Map<Integer, List<Step>> edges) {
        double[] distances = new double[edges.size()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        PriorityQueue<Step> frontier = new PriorityQueue<>(Comparator.comparingDouble(Step::length));
        frontier.add(new Step(from, 0));
        while (!frontier.isEmpty()) {
            Step nearest = frontier.remove();
            if (nearest.length() < distances[nearest.node()]) {
                distances[nearest.node()] = nearest.length();
                edges.getOrDefault(nearest.node(), List.of())
                        .forEach(edge -> frontier.add(new Step(edge.node(), nearest.length() + edge.length())));
            }
        }
        return distances;
    }
}
