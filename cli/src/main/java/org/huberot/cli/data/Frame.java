package org.huberot.cli.data;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.huberot.io.Dataset;

/** The columns of a caller's frame. A column of text comes as its distinct texts, and a position among them for each row. */
final class Frame {
    /** A column whose cells are fetched as they are read. It has no texts if it holds numbers. */
    record Column(String name, int rows, IntToDoubleFunction numbers, boolean isText, List<String> texts) {
        /** Empty where a value is missing. */
        List<String> cells() {
            return new AbstractList<>() {
                @Override
                public String get(int row) {
                    double number = numbers.applyAsDouble(row);
                    return isText ? texts.get((int) number) : spell(number);
                }

                @Override
                public int size() {
                    return rows;
                }
            };
        }
    }

    final List<Column> columns = new ArrayList<>();
    /** So many of the first columns are the index. */
    final int indexed;

    Frame(JsonNode node, Payload payload) {
        indexed = node.path("indexed").asInt();
        long start = node.path("start").asLong();
        for (JsonNode column : node.path("columns")) {
            int rows = column.path("rows").asInt();
            columns.add(new Column(
                    column.path("name").asText(),
                    rows,
                    payload.column(start, rows, node.path("columns").size()),
                    column.has("texts"),
                    Labels.texts(column.path("texts"))));
            start += rows;
        }
    }

    /** Keeps every bit. A whole number has no point, so that it can be a label. */
    static String spell(double number) {
        return Double.isNaN(number)
                ? ""
                : number == Math.rint(number) && Math.abs(number) < 1e15
                        ? Long.toString((long) number)
                        : Double.toString(number);
    }

    List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    /** Whether a column beside the index has text, which could name the distributions. */
    boolean hasText() {
        return columns.stream().skip(indexed).anyMatch(Column::isText);
    }

    Dataset dataset(String name) {
        return dataset(name, true);
    }

    /** An index that is not marked is a column like any other. */
    Dataset dataset(String name, boolean marked) {
        Dataset data = new Dataset(name);
        for (int k = 0; k < columns.size(); k++) {
            Column column = columns.get(k);
            if (column.isText()) {
                data.addColumn(column.name(), column.cells());
            } else {
                data.addColumn(column.name(), column.rows(), column.numbers());
            }
            if (marked && k < indexed) {
                data.markIndex();
            }
        }
        return data;
    }
}
