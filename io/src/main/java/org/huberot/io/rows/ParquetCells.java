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
        ToLongFunction<ColumnReader> whole =
                physical == PrimitiveTypeName.INT64 ? ColumnReader::getLong : ColumnReader::getInteger;
        if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
            Function<ColumnReader, BigInteger> digits = physical.name().startsWith("INT")
                    ? column -> BigInteger.valueOf(whole.applyAsLong(column))
                    : column -> new BigInteger(column.getBinary().getBytes());
            return digits.andThen(unscaled -> new BigDecimal(unscaled, decimal.getScale()).toPlainString());
        }
        if (logical instanceof TimestampLogicalTypeAnnotation stamp) {
            ChronoUnit unit = ChronoUnit.valueOf(stamp.getUnit().name());
            return column -> moment(Duration.of(column.getLong(), unit));
        }
        if (logical instanceof TimeLogicalTypeAnnotation time) {
            ChronoUnit unit = ChronoUnit.valueOf(time.getUnit().name());
            return column ->
                    LocalTime.MIDNIGHT.plus(whole.applyAsLong(column), unit).toString();
        }
        // The library itself spells dates, and whole numbers with or without a sign.
        return switch (physical) {
            case BOOLEAN -> column -> String.valueOf(column.getBoolean());
            case INT32 -> column -> type.stringifier().stringify(column.getInteger());
            case INT64 -> column -> type.stringifier().stringify(column.getLong());
            case FLOAT -> column -> NumberSyntax.spell(column.getFloat());
            case DOUBLE -> column -> NumberSyntax.spell(column.getDouble());
            case INT96 ->
                column -> moment(Duration.ofDays(bytes(column).getInt(8) - JULIAN_EPOCH)
                        .plusNanos(bytes(column).getLong()));
            case BINARY -> column -> column.getBinary().toStringUsingUTF8();
            case FIXED_LEN_BYTE_ARRAY ->
                logical instanceof Float16LogicalTypeAnnotation
                        ? column ->
                                NumberSyntax.spell(HalfFloat.value(bytes(column).getShort()))
                        : column ->
                                "0x" + HexFormat.of().formatHex(bytes(column).array());
        };
    }

    private static ByteBuffer bytes(ColumnReader column) {
        return ByteBuffer.wrap(column.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static String moment(Duration sinceEpoch) {
        return CellFormat.spell(LocalDate.EPOCH.atStartOfDay().plus(sinceEpoch));
    }
}
