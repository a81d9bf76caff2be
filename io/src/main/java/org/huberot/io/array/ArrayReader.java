package org.huberot.io.array;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.Heap;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Names;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Given;
import org.huberot.io.source.IdleOptions;
import org.huberot.io.source.MomentNames;
import org.huberot.io.source.Observations;
import org.huberot.io.source.Selection;
import org.huberot.io.source.Source;
import org.jspecify.annotations.Nullable;

/** Turns arrays and images into measures on grids, or, with the layout {@code samples}, into samples and clouds. */
final class ArrayReader {
    private static final int MOST_AXES = 3;

    private final Collected collected;
    private final Settings options;
    private final boolean alone;
    private final boolean samples;
    private final boolean gaussians;
    private final boolean invert;

    private ArrayReader(Collected collected, boolean alone) {
        this.collected = collected;
        this.alone = alone;
        options = collected.options;
        gaussians = options.find(ReadOptions.LAYOUT).equals(Optional.of(Layout.GAUSSIANS));
        samples = options.has(ReadOptions.LAYOUT.name()) && !gaussians;
        invert = options.get(ReadOptions.INVERT);
        if (samples && options.get(ReadOptions.LAYOUT) != Layout.SAMPLES) {
            throw new InvalidInputException(
                    "an array or image is a grid, or with `--layout samples` raw observations; other layouts are for tables");
        }
        if (samples) {
            IdleOptions.forbid(
                    options,
                    List.of(ReadOptions.RESIZE, ReadOptions.INVERT, ReadOptions.SPACING),
                    "`--layout samples`");
        }
    }

    /** A file that is alone may be a stack, to which the selection is applied; otherwise it is one distribution. */
    static void read(Source source, boolean alone, Collected collected) throws IOException {
        ArrayReader reader = new ArrayReader(collected, alone);
        if (source.format == Source.Format.IMAGE || source.format == Source.Format.TIFF) {
            reader.readPictures(source);
        } else if (source.format == Source.Format.GIVEN_ARRAYS) {
            reader.readGiven(source.given, reader.gaussians);
        } else if (source.format == Source.Format.NPZ) {
            reader.readArchive(source);
        } else if (reader.gaussians) {
            throw new InvalidInputException(MomentNames.WHERE);
        } else {
            try (InputStream in = source.open()) {
                reader.readArray(
                        source,
                        source.format == Source.Format.NPY
                                ? NpyOrIdxArray.npy(in, source.mostBytes())
                                : NpyOrIdxArray.idx(in, source.mostBytes()));
            }
        }
    }

    private void readGiven(Given given, boolean laws) {
        List<Given.Item> items = given.items;
        if (items.isEmpty()) {
            throw new InvalidInputException("there are no distributions; at least one is needed");
        }
        int[] order = coordinateOrder(given.coordinates);
        int[] positions = Selection.of(
                alone ? options : Settings.NONE,
                items.size(),
                at -> items.get(at).id(),
                collected::warn);
        if (laws) {
            readLaws(Arrays.stream(positions).mapToObj(items::get).toList(), order);
            return;
        }
        for (int position : positions) {
            Given.Item item = items.get(position);
            double[] values = item.values().get();
            NumberArray cells = new NumberArray(item.shape(), invert ? values.clone() : reordered(values, order));
            collected.add(
                    new Collected.Label(item.group(), item.id()),
                    samples
                            ? observations(item.id(), cells, item.masses().get())
                            : measure(item.id(), cells, item.white()),
                    item.weight());
        }
    }

    private void readLaws(List<Given.Item> laws, int[] order) {
        IdleOptions.forbid(
                options,
                List.of(
                        ReadOptions.ARRAY,
                        ReadOptions.SINGLE,
                        ReadOptions.RESIZE,
                        ReadOptions.INVERT,
                        ReadOptions.SPACING),
                "means and covariances");
        for (int k = 0; k < laws.size(); k++) {
            Given.Item law = laws.get(k);
            NumberArray points = Gaussians.points(
                    law.id(), new NumberArray(law.shape(), law.values().get()));
            if (k == 0) {
                Heap.require(
                        Double.BYTES * (points.shape[1] + 1.0) * points.shape[0] * laws.size(),
                        "the points of " + laws.size() + " normal laws");
            }
            collected.describe(
                    "normal laws, each as " + points.shape[0] + " points with exactly its mean and covariance");
            collected.add(
                    new Collected.Label(law.group(), law.id()),
                    points(law.id(), new NumberArray(points.shape, reordered(points.values, order)), new double[0]),
                    law.weight());
        }
        collected.ledger.pin(Settings.NONE.with(ReadOptions.LAYOUT, Layout.GAUSSIANS));
        collected.ledger.closeTable(List.of());
    }

    /** Which coordinate stands for each axis of the space; none if they stay as they are. */
    private int[] coordinateOrder(List<String> names) {
        int[] order = names.size() == collected.axes.names().size() ? collected.axes.find(names) : new int[0];
        if (order.length == 0) {
            collected.axes.requireOrder(names, true);
        }
        collected.coordinateNames = order.length == 0
                ? names
                : Arrays.stream(order).mapToObj(names::get).toList();
        return order;
    }

    private static double[] reordered(double[] rows, int[] order) {
        if (order.length == 0) {
            return rows;
        }
        double[] result = new double[rows.length];
        Arrays.setAll(result, cell -> rows[cell - cell % order.length + order[cell % order.length]]);
        return result;
    }

    private void readPictures(Source source) throws IOException {
        IdleOptions.forbid(options, List.of(ReadOptions.LAYOUT, ReadOptions.ARRAY), "an image");
        try (Pictures pictures =
                source.format == Source.Format.TIFF ? new TiffDecoder(source) : new ImageDecoder(source)) {
            int pages = pictures.count();
            if (pages > 1 && (options.get(ReadOptions.SINGLE) || (!alone && pictures.isVolume()))) {
                collected.describe("one volume to a file, with a page for each slice");
                collected.add(source.stem(), onGrid(source.stem(), volume(pictures)), 1);
                warnOfGaps(source, pictures);
                return;
            }
            if (pages > 1 && !alone) {
                throw new InvalidInputException(
                        "this file has " + pages
                                + " pages; give it alone to read each page as a distribution, or give `--single=true` if they are the slices of a volume");
            }
            if (pictures.isVolume()) {
                collected.warn(
                        "each page is read as a distribution, though the file calls them slices; give `--single=true` if they make one volume");
            }
            collected.describe(pages > 1 ? "one to a page" : "one to a file");
            for (int page : Selection.of(
                    alone ? options : Settings.NONE,
                    pages,
                    at -> pages > 1 ? String.valueOf(at) : source.stem(),
                    collected::warn)) {
                String id = pages > 1 ? String.valueOf(page) : source.stem();
                Measure measure = onGrid(id, pictures.read(page, invert));
                if (measure == null && !invert) {
                    collected.warn(
                            "an image with no mass may be black ink on a transparent ground; if so, give `--invert=true`");
                }
                collected.add(id, measure, 1);
            }
            warnOfGaps(source, pictures);
        }
    }

    private void warnOfGaps(Source source, Pictures pictures) {
        if (pictures.cellsWithoutData() > 0) {
            collected.warn(source.name + ": gave no mass to the cells that the file marks as no data, "
                    + pictures.cellsWithoutData() + " in all");
        }
    }

    private NumberArray volume(Pictures pictures) throws IOException {
        NumberArray first = pictures.read(0, invert);
        int[] shape = {pictures.count(), first.shape[0], first.shape[1]};
        double[] cells = Arrays.copyOf(first.values, NumberArray.count(shape));
        for (int page = 1; page < shape[0]; page++) {
            NumberArray slice = pictures.read(page, invert);
            if (!Arrays.equals(slice.shape, first.shape)) {
                throw new InvalidInputException(
                        "page " + page + " differs in size from the first, so the pages make no volume");
            }
            System.arraycopy(slice.values, 0, cells, page * slice.values.length, slice.values.length);
        }
        return new NumberArray(shape, cells);
    }

    private void readArchive(Source source) throws IOException {
        try (NpzArchive archive = new NpzArchive(source)) {
            List<String> names = archive.names();
            Optional<String> wanted = options.find(ReadOptions.ARRAY);
            if (gaussians
                    || (wanted.isEmpty()
                            && !samples
                            && !MomentNames.among(names).isEmpty())) {
                readGiven(Gaussians.read(archive, source.stem(), alone, collected), true);
                return;
            }
            if (wanted.isPresent() && !names.contains(wanted.get())) {
                throw Names.unknown("`--array`", wanted.get(), names);
            }
            if (wanted.isPresent() || names.size() == 1) {
                readArray(source, archive.open(wanted.orElse(names.get(0))));
                return;
            }
            Set<String> shapes = new HashSet<>();
            for (String name : names) {
                shapes.add(Arrays.toString(archive.open(name).shape));
            }
            if (!alone || names.isEmpty() || (shapes.size() > 1 && !samples)) {
                throw new InvalidInputException(
                        "cannot tell which array to read; give `--array` with one of: " + String.join(", ", names));
            }
            collected.describe("one to an array");
            for (int position : Selection.of(options, names.size(), names::get, collected::warn)) {
                NpyOrIdxArray array = archive.open(names.get(position));
                collected.add(names.get(position), measure(names.get(position), array.whole(), array.white()), 1);
            }
        }
    }

    private void readArray(Source source, NpyOrIdxArray array) throws IOException {
        if (!alone || options.get(ReadOptions.SINGLE) || (samples && array.shape.length == 1)) {
            collected.describe("one to a file");
            collected.add(source.stem(), measure(source.stem(), array.whole(), array.white()), 1);
            return;
        }
        if (array.shape.length == 1) {
            throw new InvalidInputException(
                    "the array has one axis, but the first axis counts the distributions and the others are the grid;"
                            + " stack the distributions, give `--single=true` for one histogram, or give `--layout samples` if these are observations");
        }
        int[] kept = options.find(ReadOptions.RESIZE)
                .map(size -> NumberArray.resized(array.sliceShape(), size))
                .orElse(array.sliceShape());
        double each = Double.BYTES * (double) NumberArray.count(kept) + 200;
        if (!options.has(ReadOptions.SELECT.name())) {
            Heap.require(
                    each * array.shape[0],
                    "without `--select` or `--resize`, a stack of " + array.shape[0] + " arrays");
        }
        int[] positions = Selection.of(options, array.shape[0]);
        Heap.require(each * positions.length, "a stack of " + positions.length + " arrays");
        collected.describe("along the first axis of an array of shape " + Arrays.toString(array.shape));
        Map<Integer, @Nullable Measure> measures = new HashMap<>();
        array.slices(
                Arrays.stream(positions).sorted().toArray(),
                (at, cells) -> measures.put(at, measure(String.valueOf(at), cells, array.white())));
        Arrays.stream(positions).forEach(at -> collected.add(String.valueOf(at), measures.get(at), 1));
    }

    private @Nullable Measure measure(String id, NumberArray cells, double typeWhite) {
        if (samples) {
            return observations(id, cells, new double[0]);
        }
        if (invert) {
            requireMasses(id, cells);
            double white = typeWhite > 0
                    ? typeWhite
                    : Arrays.stream(cells.values).max().orElseThrow();
            Arrays.setAll(cells.values, cell -> white - cells.values[cell]);
        }
        return onGrid(id, cells);
    }

    private @Nullable Measure onGrid(String id, NumberArray cells) {
        if (cells.shape.length > MOST_AXES) {
            throw new InvalidInputException("a grid has 1 to 3 axes, but this one has shape "
                    + Arrays.toString(cells.shape) + "; average any colour axis first");
        }
        if (cells.shape.length == MOST_AXES && cells.looksLikeColour() && !options.has(ReadOptions.SPACING.name())) {
            collected.warn(
                    "arrays with a short last axis are read as volumes; average that axis first if it holds colours, or give `--spacing` if they are volumes");
        }
        requireMasses(id, cells);
        if (!invert && cells.looksLikeInkOnWhite()) {
            collected.darkInk.add(() -> id);
        }
        NumberArray sized = options.find(ReadOptions.RESIZE)
                .map(size -> cells.resize(NumberArray.resized(cells.shape, size)))
                .orElse(cells);
        collected.total(Arrays.stream(sized.values).sum());
        Grid unit = Grid.of(sized.shape);
        Grid grid = options.find(ReadOptions.SPACINGS)
                .map(each -> each.size() == 1
                        ? unit.withSpacing(each.get(0))
                        : unit.withSpacings(
                                each.stream().mapToDouble(Double::doubleValue).toArray()))
                .orElseGet(() -> keepingProportions(unit, cells.shape));
        collected.describe((invert ? "darkness" : "brightness") + " as mass");
        return Arrays.stream(sized.values).anyMatch(mass -> mass > 0)
                ? GridMeasure.fromMasses(grid, sized.values)
                : null;
    }

    /** A shape that was asked for in other proportions gets oblong cells, so that equal moves still cost the same. */
    private Grid keepingProportions(Grid grid, int[] before) {
        int[] after = grid.shape();
        double[] sides = IntStream.range(0, after.length)
                .mapToDouble(axis -> (double) before[axis] / after[axis])
                .toArray();
        double span = IntStream.range(0, after.length)
                .mapToDouble(axis -> sides[axis] * (after[axis] - 1))
                .max()
                .orElse(0);
        boolean stretched = span > 0
                && !Arrays.equals(
                        after,
                        NumberArray.resized(
                                before,
                                String.valueOf(Arrays.stream(after).max().orElseThrow())));
        return stretched
                ? grid.withSpacings(
                        Arrays.stream(sides).map(side -> side / span).toArray())
                : grid;
    }

    private static void requireMasses(String id, NumberArray cells) {
        for (int cell = 0; cell < cells.values.length; cell++) {
            if (!(cells.values[cell] >= 0) || Double.isInfinite(cells.values[cell])) {
                throw new InvalidInputException(
                        "distribution '" + id + "', cell " + cells.locate(cell) + ": " + cells.values[cell]
                                + " is not a finite mass of at least 0; "
                                + (Double.isNaN(cells.values[cell]) && cells.shape.length > 1
                                        ? "fill missing or masked cells with 0 to give them no mass"
                                        : (Double.isNaN(cells.values[cell]) ? "fill it with 0" : "correct it")
                                                + ", or give `--layout samples` if these are observations"));
            }
        }
    }

    /** The rows of an array as points, each with its mass if there are any. */
    private @Nullable Measure observations(String id, NumberArray cells, double[] masses) {
        if (cells.shape.length > 2) {
            throw new InvalidInputException(
                    "samples must have shape [points] or [points, coordinates], not " + Arrays.toString(cells.shape));
        }
        collected.describe(masses.length > 0 ? "points with masses" : "raw observations");
        return points(id, cells, masses);
    }

    private @Nullable Measure points(String id, NumberArray cells, double[] masses) {
        int dimension = cells.shape.length == 1 ? 1 : cells.shape[1];
        if (dimension == 1 && masses.length == 0 && cells.values.length > 0 && cells.isFinite()) {
            return LineMeasure.fromSamples(cells.values);
        }
        Observations rows = new Observations(dimension, masses.length > 0);
        double[] row = new double[dimension + 1];
        for (int point = 0; point < cells.shape[0] && dimension > 0; point++) {
            int from = point * dimension;
            System.arraycopy(cells.values, from, row, 0, dimension);
            row[dimension] = masses.length > 0 ? masses[point] : 1;
            boolean missing = false;
            for (int k = 0; k <= dimension; k++) {
                if (Double.isInfinite(row[k]) || (k == dimension && row[k] < 0)) {
                    throw new InvalidInputException("distribution '" + id + "', point " + point + ": "
                            + (k < dimension ? "a coordinate is infinite" : "the mass is " + row[k]) + "; correct it");
                }
                missing |= Double.isNaN(row[k]);
            }
            if (missing) {
                collected.missing.add(() -> "'" + id + "' at " + cells.locate(from));
            } else {
                rows.add(row, 0);
            }
        }
        collected.total(rows.total());
        return rows.take();
    }
}
