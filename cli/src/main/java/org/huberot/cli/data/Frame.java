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

    Frame(JsonNode node, Payload payload) {
        long start = node.path("start").asLong();
        for (JsonNode column : node.path("columns")) {
            int rows = column.path("rows").asInt();
            columns.add(new Column(
                    column.path("name").asText(),
                    rows,
                    payload.column(start, rows),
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

    Dataset dataset(String name) {
        Dataset data = new Dataset(name);
        for (Column column : columns) {
            if (column.isText()) {
                data.addColumn(column.name(), column.cells());
            } else {
                data.addColumn(column.name(), column.rows(), column.numbers());
            }
        }
        return data;
    }
}
