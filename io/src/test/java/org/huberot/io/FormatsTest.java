package org.huberot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.airlift.compress.Compressor;
import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.zstd.ZstdCompressor;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.GroupWriter;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables in other formats than text, and the formats that are refused. */
class FormatsTest {
    private static final String CSV = "id,value\na,1.5\na,2\nb,3\n";
    private static final String READ = "a 1.5:50 2:50 | b 3:100";
    private Samples files;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        files = new Samples(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{'id':'a','value':1.5},{'value':2,'id':'a'},{'id':'b','value':3e0},{'id':'b'},{'id':'b','value':NaN}]",
                "{'id':'a','value':1.5}\n{'id':'a','value':'2','tags':[1]}\n\n{'id':'b','value':3}\n{'id':'b','value':null}\n",
                "\ufeff{'meta':{'n':3},'units':['m'],'data':[{'id':'a','value':1.5},{'id':'a','value':2},{'id':'b','value':3}],'more':1}",
                "[{'at':{'site':'a'},'depth':1.5},{'at':{'site':'a'},'depth':2},{'at':{'site':'b'},'depth':3}]"
            })
    void jsonRecordsAreRows(String json) {
        assertThat(Samples.spell(files.read(json.replace('\'', '"')))).isEqualTo(READ);
    }

    @Test
    void cutJsonIsRefusedWithItsPlace() {
        assertThatThrownBy(() -> files.read("[{\"id\":\"a\",\"value\":1},\n{\"id\":"))
                .hasMessageContaining("damaged at line 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz", "zip"})
    void everyCompressionIsUndoneAndCheckedForDamage(String name) throws IOException {
        byte[] packed = pack(name, CSV.getBytes(StandardCharsets.UTF_8));
        assertThat(Samples.spell(files.read(packed))).isEqualTo(READ);
        assertThatThrownBy(() -> files.read(Arrays.copyOf(packed, packed.length - 12)))
                .isInstanceOf(InvalidInputException.class);
        assertThat(Samples.spell(files.read(
                        pack(name, parquet(CompressionCodecName.UNCOMPRESSED, 3)), "id", "id", "value", "x")))
                .isEqualTo("s0 0.5:50 2.5:50 | s1 1.5:100");
    }

    private static byte[] pack(String name, byte[] content) throws IOException {
        if (name.equals("zip")) {
            return Samples.zip(
                    Map.of("data/d.csv", content, "__MACOSX/data/._d.csv", new byte[4], "README.txt", new byte[1]));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(name, bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @EnumSource(names = {"UNCOMPRESSED", "SNAPPY", "ZSTD", "GZIP", "LZ4_RAW"})
    void parquetIsReadAcrossRowGroupsWithItsTypes(CompressionCodecName codec) throws IOException {
        byte[] file = parquet(codec, 600);
        Reading reading = files.read(file, "id", "id,day:year", "value", "x", "mass", "price");
        assertThat(reading.sample().ids()).containsExactly("s0 / 1970", "s1 / 1970", "s1 / 1971", "s0 / 1971");
        assertThat(reading.sample().measures().stream().mapToInt(Measure::size).sum())
                .isEqualTo(599);
        assertThat(reading.sample().lines().get(0).values()).startsWith(0.5, 2.5);
        assertThat(reading.warnings()).singleElement().asString().contains("1 missing value", "row 8");
        assertThat(Samples.spell(files.read(file, "id", "at", "value", "price", "select", "1")))
                .isEqualTo("1970-01-01T00:00:01.500 1.25:100");
        assertThatThrownBy(() -> files.read(Arrays.copyOf(file, file.length / 2)))
                .hasMessageContaining("Parquet");
    }

    private byte[] parquet(CompressionCodecName codec, int rows) throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType(
                "message m { required binary id (STRING); optional double x; required int32 day (DATE); required int64 at (TIMESTAMP(MILLIS,true)); required int32 price (DECIMAL(9,2)); }");
        Path path = files.write("written.parquet", "");
        Files.delete(path);
        ParquetProperties properties = ParquetProperties.builder().build();
        ParquetFileWriter writer = new ParquetFileWriter(
                new LocalOutputFile(path), schema, ParquetFileWriter.Mode.CREATE, 1 << 20, 0, null, properties);
        writer.start();
        for (int from = 0; from < rows; from += 250) {
            ColumnChunkPageWriteStore pages =
                    new ColumnChunkPageWriteStore(compressor(codec), schema, properties.getAllocator(), 64);
            ColumnWriteStore store = properties.newColumnWriteStore(schema, pages);
            RecordConsumer consumer = new ColumnIOFactory().getColumnIO(schema).getRecordWriter(store);
            int to = Math.min(rows, from + 250);
            for (int row = from; row < to; row++) {
                Group group = new SimpleGroup(schema)
                        .append("id", "s" + row % 2)
                        .append("day", row)
                        .append("at", 1500L * row)
                        .append("price", 125);
                new GroupWriter(consumer, schema).write(row == 7 ? group : group.append("x", row + 0.5));
            }
            consumer.flush();
            writer.startBlock(to - from);
            store.flush();
            pages.flushToFileWriter(writer);
            writer.endBlock();
        }
        writer.end(Map.of());
        return Files.readAllBytes(path);
    }

    private static CompressionCodecFactory.BytesInputCompressor compressor(CompressionCodecName codec) {
        return new CompressionCodecFactory.BytesInputCompressor() {
            @Override
            public BytesInput compress(BytesInput bytes) throws IOException {
                byte[] page = bytes.toInputStream().readAllBytes();
                if (codec == CompressionCodecName.UNCOMPRESSED || codec == CompressionCodecName.GZIP) {
                    return BytesInput.from(codec == CompressionCodecName.GZIP ? Samples.gzip(page) : page);
                }
                Compressor blocks = codec == CompressionCodecName.SNAPPY
                        ? new SnappyCompressor()
                        : codec == CompressionCodecName.ZSTD ? new ZstdCompressor() : new Lz4Compressor();
                byte[] packed = new byte[blocks.maxCompressedLength(page.length)];
                return BytesInput.from(packed, 0, blocks.compress(page, 0, page.length, packed, 0, packed.length));
            }

            @Override
            public CompressionCodecName getCodecName() {
                return codec;
            }

            @Override
            public void release() {}
        };
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
        4152524f57310000ffffffff ~ Arrow ~ read_feather
        580a000000030004020200030500 ~ RDS ~ readRDS
        524458330a580a00000003 ~ RData ~ load
        8004952a00000000000000 ~ pickle ~ read_pickle
        3c73746174615f6474613e3c6865616465723e ~ Stata ~ read_stata
        72020100020003000000 ~ Stata ~ read_stata
        706c790a666f726d617420617363696920312e300a ~ PLY mesh ~ vertices
        736f6c696420610a206661636574206e6f726d616c ~ STL mesh ~ vertices
        894844460d0a1a0a ~ HDF5 ~ numpy.save
        52494646100000005745425056503820 ~ WebP ~ PNG
        c3a9ff0001020304e9 ~ unknown format ~ CSV
        """)
    void otherFormatsAreNamedWithAWayToConvertThem(String hex, String name, String remedy) throws IOException {
        byte[] bytes = HexFormat.of().parseHex(hex);
        for (byte[] file : List.of(bytes, Samples.gzip(bytes))) {
            assertThatThrownBy(() -> files.read(file))
                    .hasMessageContainingAll(name, remedy)
                    .hasMessageNotContaining("--encoding");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
        45292.416782407408 ~ yyyy-mm-dd hh:mm:ss ~ 2024-01-01T10:00:10
        45292.999999999993 ~ d/m/yy ~ 2024-01-02
        45292 ~ mmmm ~ 2024-01-01
        0.41678240740740741 ~ h:mm:ss ~ 10:00:10
        0.0010416666666666667 ~ mm:ss.0 ~ 00:01:30
        1.5 ~ [h]:mm ~ 36:00
        7 ~ 000 ~ 007
        2.5 ~ 0.0 "days" ~ 2.5
        2.5 ~ #,##0.00_);[Red](#,##0.00) ~ 2.5
        2.5 ~ [$DKK] 0.0 ~ 2.5
        """)
    void aWorkbookCellIsWhatItsFormatShows(double stored, String format, String shown) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Data");
            sheet.value(0, 0, "id");
            sheet.value(0, 1, "value");
            sheet.value(1, 0, stored);
            sheet.style(1, 0).format(format.replace("\"", "&quot;")).set();
            sheet.value(1, 1, 1);
        }
        assertThat(files.read(bytes.toByteArray()).sample().ids()).containsExactly(shown);
    }

    @Test
    void aMergedMassIsNotCountedTwice() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Data");
            sheet.value(0, 0, "value");
            sheet.value(0, 1, "mass");
            sheet.value(1, 0, 1);
            sheet.value(2, 0, 2);
            sheet.value(1, 1, 5);
            sheet.range(1, 1, 2, 1).merge();
        }
        assertThatThrownBy(() -> files.read(bytes.toByteArray())).hasMessageContainingAll("row 3", "merged");
    }

    @Test
    void imagesOfDifferentSizesAreToldToResize() throws IOException {
        for (int side : new int[] {4, 6}) {
            BufferedImage image = new BufferedImage(side, 4, BufferedImage.TYPE_BYTE_GRAY);
            image.setRGB(1, 1, -1);
            files.write("images/" + side + ".png", Samples.image(image, "png"));
        }
        List<Path> folder = List.of(files.write("images/README", "").getParent());
        assertThatThrownBy(() -> SampleReader.read(folder, Samples.options())).hasMessageContaining("--resize 4x4");
        assertThat(SampleReader.read(folder, Samples.options("resize", "4x4"))
                        .sample()
                        .size())
                .isEqualTo(2);
    }

    @Test
    void theTagsOfATiffSayWhatItsSamplesAndPagesAre() {
        assertThat(files.read(Samples.tiff(1, "", 0)).sample().measure(0).masses())
                .containsExactly(new double[] {0.2, 0.8}, within(1e-15));
        assertThat(files.read(Samples.tiff(0, "", 0)).sample().measure(0).masses())
                .containsExactly(new double[] {0.8, 0.2}, within(1e-15));
        assertThat(files.read(Samples.tiff(1, "", 0, 1, 0)).sample().size())
                .as("without the preview")
                .isEqualTo(2);
        byte[] slices = Samples.tiff(1, "ImageJ=1.54\nimages=3\nslices=3\n", 0, 0, 0);
        assertThat(files.read(slices).warnings()).singleElement().asString().contains("--single");
        assertThat(files.read(slices, "single", "true").sample().kind()).isEqualTo("on a 3 x 1 x 2 grid");
        assertThatThrownBy(() -> files.read(Samples.tiff(1, "ImageJ=1.54\nimages=2\nchannels=2\n", 0, 0)))
                .hasMessageContaining("2 channels");
    }
}
