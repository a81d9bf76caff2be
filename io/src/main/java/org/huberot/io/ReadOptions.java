package org.huberot.io;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.huberot.api.Names;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.io.source.Items;
import org.huberot.io.source.Selection;

/** The settings of {@link SampleReader}. Each has the name of its command-line option. */
public final class ReadOptions {
    /** How a table or array is arranged. */
    public enum Layout {
        /** One row for each observation, with an id column. */
        LONG,
        /** One row for each distribution and one column for each bin. */
        WIDE,
        /** Raw observations, one distribution to a file. */
        SAMPLES,
        /** Raw observations, one distribution to a column. */
        COLUMNS,
        /** Quantiles with their levels. */
        QUANTILES,
        /** One row for each bin and one column for each distribution. */
        HISTOGRAMS,
        /** Raw observations, one distribution to a row. */
        ROWS,
        /** Normal laws, as arrays of their means and covariances. Each becomes points that have exactly those moments. */
        GAUSSIANS
    }

    /** Where the mass of a bin lies. */
    public enum WithinBins {
        MIDPOINT,
        UNIFORM
    }

    /** How a distribution runs between the quantiles that a table gives. */
    public enum BetweenLevels {
        /** Each quantile carries the levels nearest to its own. */
        STEP,
        /** The quantiles are joined by straight lines. */
        LINEAR
    }

    /** Where the bins of a wide table lie. */
    public enum Positions {
        HEADER,
        UNIT
    }

    /** The decimal mark. The other of the two may separate thousands. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** What separates cells. {@code NONE} is a single column. */
    public enum Delimiter {
        TAB,
        SEMICOLON,
        BAR,
        COMMA,
        SPACE,
        NONE
    }

    public static final Parameter<Layout> LAYOUT =
            Parameter.choice("layout", "How the table or array is arranged (default: detected).", Layout.class);
    public static final Parameter<String> ID = Parameter.text(
            "id",
            "The column that names the distribution, or several with commas. COLUMN:year, :month, :day or :hour cuts a date short. 'file' is the name of the file.");
    public static final Parameter<String> WHERE = Parameter.text(
            "where",
            "The rows to keep, as COLUMN=A,B, COLUMN!=A or COLUMN<900. Further conditions follow after a comma.",
            "a condition such as year=2020,2021",
            text -> text.matches("(?s).+[=<>].*"));
    public static final Parameter<String> LOWER =
            Parameter.text("lower", "The column with the lower edge of each bin.");
    public static final Parameter<String> UPPER =
            Parameter.text("upper", "The column with the upper edge of each bin.");
    public static final Parameter<WithinBins> WITHIN_BINS = Parameter.choice(
                    "within-bins", "Where the mass of a bin lies.", WithinBins.class)
            .withDefault(WithinBins.MIDPOINT);
    public static final Parameter<String> VALUE =
            Parameter.text("value", "The column of values; several, separated by commas, make point clouds.");
    public static final Parameter<String> MASS =
            Parameter.text("mass", "The column with the mass or count of each row.");
    public static final Parameter<String> LEVEL =
            Parameter.text("level", "The column of levels in a table of quantiles.");
    public static final Parameter<BetweenLevels> BETWEEN_LEVELS = Parameter.choice(
            "between-levels",
            "How given quantiles are joined (default: by steps if all inputs have the same levels, else linearly).",
            BetweenLevels.class);
    public static final Parameter<Double> DAY_START = Parameter.number(
            "day-start",
            "The hour at which a day of clock times begins; earlier times are counted on past 24 (default: detected).",
            "an hour from 0 to 24",
            hour -> hour >= 0 && hour < 24);
    public static final Parameter<String> WEIGHT_COLUMN =
            Parameter.text("weight-column", "The column with the weight of each distribution.");
    public static final Parameter<List<Double>> WEIGHTS = Parameter.numbers(
            "weights",
            "One weight for each distribution, in order.",
            "finite numbers of at least 0",
            weight -> weight >= 0 && Double.isFinite(weight));
    public static final Parameter<String> BINS = Parameter.text(
            "bins",
            "The bin columns of a wide table, as FIRST..LAST, or several such runs with commas.",
            "FIRST..LAST",
            text -> text.contains(".."));
    public static final Parameter<Positions> POSITIONS = Parameter.choice(
                    "positions", "Where bins lie: as their headers say, or evenly over [0, 1].", Positions.class)
            .withDefault(Positions.HEADER);
    public static final Parameter<String> SHEET =
            Parameter.text("sheet", "The sheet of a workbook, by name or by number from 1.");
    public static final Parameter<String> ARRAY = Parameter.text("array", "The array to read from an .npz file.");
    public static final Parameter<Integer> HEADER_ROW =
            Parameter.integer("header-row", "The row with the column names, or 0 for none (default: detected).", 0);
    public static final Parameter<Delimiter> DELIMITER =
            Parameter.choice("delimiter", "What separates cells (default: detected).", Delimiter.class);
    public static final Parameter<Decimal> DECIMAL =
            Parameter.choice("decimal", "The decimal mark (default: detected).", Decimal.class);
    public static final Parameter<String> ENCODING = Parameter.text(
            "encoding",
            "The character encoding (default: detected).",
            "an encoding such as utf-8 or shift_jis",
            name -> name.matches("\\w[\\w-]*") && Charset.isSupported(name));
    public static final Parameter<Boolean> NO_COMMENTS =
            Parameter.flag("no-comments", "Read lines that begin with # as data.");
    public static final Parameter<String> SELECT = Selection.PARAMETER;
    public static final Parameter<String> RESIZE = Parameter.text(
            "resize",
            "A new grid shape, such as 32x48, or the new longest side. Mass is conserved.",
            "a size such as 64 or 32x48",
            text -> text.matches("[1-9]\\d{0,7}([xX][1-9]\\d{0,7}){0,2}"));
    public static final Parameter<Boolean> SINGLE = Parameter.flag(
            "single", "A lone array or a TIFF of several pages is one distribution, not a stack of them.");
    public static final Parameter<Boolean> INVERT =
            Parameter.flag("invert", "Take darkness as mass, for dark ink on white.");
    public static final Parameter<Double> SPACING =
            Parameter.positive("spacing", "The distance between grid cells (default: the longest axis spans [0, 1]).");
    /** The same option as {@link #SPACING}, with a number for each axis. */
    public static final Parameter<List<Double>> SPACINGS = Parameter.numbers(
            "spacing",
            "The distance between grid cells, or one for each axis (default: the longest axis spans [0, 1]).",
            "finite numbers above 0",
            spacing -> spacing > 0 && Double.isFinite(spacing));

    public static final Parameter<String> GROUP_BY = Parameter.text(
            "group-by",
            "The column or columns, given as for id, that sort the distributions into groups. With several files or folders, 'input' makes each a group.");

    /** For {@link CovariateReading}, as are the next two. They are not among {@link #ALL}. */
    public static final Parameter<String> COVARIATES = Parameter.text(
            "covariates",
            "The columns that the distributions depend on. Numbers are numeric, dates are a trend, and text is categorical.");

    public static final Parameter<String> COVARIATE_TABLE = Parameter.text(
            "covariate-table",
            "A second table with the covariates, whose rows are matched to the ids. By default all its other columns are covariates.");

    public static final Parameter<String> CATEGORICAL =
            Parameter.text("categorical", "The covariates whose numbers or dates stand for categories.");

    static final List<Parameter<?>> FOR_TABLES = List.of(
            GROUP_BY,
            ID,
            WHERE,
            LOWER,
            UPPER,
            WITHIN_BINS,
            VALUE,
            MASS,
            LEVEL,
            BETWEEN_LEVELS,
            DAY_START,
            WEIGHT_COLUMN,
            BINS,
            POSITIONS,
            SHEET,
            HEADER_ROW,
            DELIMITER,
            DECIMAL,
            ENCODING,
            NO_COMMENTS);
    static final List<Parameter<?>> FOR_GRIDS = List.of(ARRAY, SINGLE, RESIZE, INVERT, SPACINGS);

    /** All that concern the distributions themselves. */
    public static final List<Parameter<?>> ALL = Stream.of(
                    List.<Parameter<?>>of(LAYOUT, WEIGHTS, SELECT), FOR_TABLES, FOR_GRIDS)
            .flatMap(List::stream)
            .toList();

    private ReadOptions() {}

    /** The names that an option lists, with commas between them and in double quotes if they hold one. None if it was not given. */
    public static List<String> names(Settings options, Parameter<String> option) {
        return options.find(option).stream()
                .flatMap(text -> Items.split(text).stream())
                .map(String::strip)
                .toList();
    }

    /** Refuses unknown names and bad values. */
    public static void check(Settings options) {
        List<String> known = ALL.stream().map(Parameter::name).toList();
        for (String name : options.asText().keySet()) {
            if (!known.contains(name)) {
                throw Names.unknown("reading option", name, known);
            }
        }
        ALL.forEach(options::find);
    }
}
