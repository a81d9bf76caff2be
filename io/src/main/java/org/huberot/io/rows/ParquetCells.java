package org.huberot.io.rows;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.huberot.io.source.HalfFloat;
import org.huberot.io.source.NumberSyntax;

/** The text of Parquet's values, by their physical and logical types. */
final class ParquetCells {
    /** The Julian day of 1 January 1970, from which the old 96-bit timestamps count. */
    private static final long JULIAN_EPOCH = 2_440_588;

    private ParquetCells() {}

    static boolean isNumber(PrimitiveType type) {
        LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
        return logical == null
                ? type.getPrimitiveTypeName().name().matches("INT32|INT64|FLOAT|DOUBLE")
                : logical instanceof IntLogicalTypeAnnotation
                        || logical instanceof DecimalLogicalTypeAnnotation
                        || logical instanceof Float16LogicalTypeAnnotation;
    }

    static Function<ColumnReader, String> spelling(PrimitiveType type) {
        LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
        PrimitiveTypeName physical = type.getPrimitiveTypeName();
        boolean unsigned = logical instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
        ToLongFunction<ColumnReader> whole = physical == PrimitiveTypeName.INT64
                ? ColumnReader::getLong
                : unsigned ? column -> Integer.toUnsignedLong(column.getInteger()) : ColumnReader::getInteger;
        if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
            boolean small = physical == PrimitiveTypeName.INT32 || physical == PrimitiveTypeName.INT64;
            return column -> new BigDecimal(
                            small
                                    ? BigInteger.valueOf(whole.applyAsLong(column))
                                    : new BigInteger(column.getBinary().getBytes()),
                            decimal.getScale())
                    .toPlainString();
        }
        if (logical instanceof DateLogicalTypeAnnotation) {
            return column -> LocalDate.ofEpochDay(column.getInteger()).toString();
        }
        if (logical instanceof TimestampLogicalTypeAnnotation stamp) {
            return column -> moment(Duration.of(
                    column.getLong(), ChronoUnit.valueOf(stamp.getUnit().name())));
        }
        if (logical instanceof TimeLogicalTypeAnnotation time) {
            return column -> LocalTime.MIDNIGHT
                    .plus(
                            whole.applyAsLong(column),
                            ChronoUnit.valueOf(time.getUnit().name()))
                    .toString();
        }
        return switch (physical) {
            case BOOLEAN -> column -> String.valueOf(column.getBoolean());
            case INT32, INT64 ->
                column -> unsigned
                        ? Long.toUnsignedString(whole.applyAsLong(column))
                        : Long.toString(whole.applyAsLong(column));
            case FLOAT -> column -> NumberSyntax.spell(column.getFloat());
            case DOUBLE -> column -> NumberSyntax.spell(column.getDouble());
            case INT96 ->
                column -> {
                    ByteBuffer bytes =
                            ByteBuffer.wrap(column.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
                    return moment(
                            Duration.ofDays(bytes.getInt(8) - JULIAN_EPOCH).plusNanos(bytes.getLong(0)));
                };
            case BINARY -> column -> column.getBinary().toStringUsingUTF8();
            case FIXED_LEN_BYTE_ARRAY ->
                logical instanceof Float16LogicalTypeAnnotation
                        ? column -> NumberSyntax.spell(HalfFloat.value(
                                ByteBuffer.wrap(column.getBinary().getBytes())
                                        .order(ByteOrder.LITTLE_ENDIAN)
                                        .getShort()))
                        : column -> "0x"
                                + HexFormat.of().formatHex(column.getBinary().getBytes());
        };
    }

    private static String moment(Duration sinceEpoch) {
        return CellFormat.spell(LocalDate.EPOCH.atStartOfDay().plus(sinceEpoch));
    }
}
