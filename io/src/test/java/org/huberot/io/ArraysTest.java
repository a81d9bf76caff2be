package org.huberot.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Sample;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArraysTest {
    private Samples files;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        files = new Samples(folder);
    }

    private static double[] masses(Reading reading, int position, double total) {
        return Arrays.stream(reading.sample().measure(position).masses())
                .map(mass -> mass * total)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"<f8", ">f8", "<f4", ">f4", "<f2", ">f2", "|u1", "|i1", "<u2", ">i2", ">u4", "<i4", "<u8", ">i8"
            })
    void everyTypeVersionAndOrderGivesTheSameGrid(String descr) {
        for (int version = 1; version <= 3; version++) {
            for (byte[] file : List.of(
                    Samples.npy(version, descr, false, "(2, 2, 3)", 1, 1, 1, 1, 1, 1, 0, 1, 2, 3, 4, 100),
                    Samples.npy(version, descr, true, "(2, 2, 3)", 1, 0, 1, 3, 1, 1, 1, 4, 1, 2, 1, 100))) {
                Reading reading = files.read(file);
                assertThat(reading.sample().kind()).isEqualTo("on a 2 x 3 grid");
                assertThat(masses(reading, 1, 110)).containsExactly(new double[] {0, 1, 2, 3, 4, 100}, within(1e-12));
            }
        }
    }

    @Test
    void unsignedValuesKeepTheirTopBitAndBooleansAreMasses() {
        assertThat(masses(files.read(Samples.npy(1, "<u4", false, "(1, 2)", 3e9, 1e9)), 0, 4))
                .containsExactly(3, 1);
        assertThat(masses(files.read(Samples.npy(1, "|b1", false, "(1, 3)", 1, 0, 1)), 0, 2))
                .containsExactly(1, 0, 1);
    }

    @Test
    void arraysThatMayHoldColoursAreVolumesWithAWarningThatASpacingSilences() {
        double[] cells = new double[2 * 6 * 6 * 3];
        Arrays.setAll(cells, cell -> cell % 5);
        byte[] file = Samples.npy(1, "<f8", false, "(2, 6, 6, 3)", cells);
        assertThat(files.read(file).warnings())
                .filteredOn(warning -> warning.contains("colours"))
                .hasSize(1);
        assertThat(files.read(file, "spacing", "1").warnings()).noneMatch(warning -> warning.contains("colours"));
    }

    @Test
    void stackIsSelectedFromGzippedIdx() throws IOException {
        Reading reading = files.read(
                Samples.gzip(Samples.idx(3, 1, 2, new byte[] {(byte) 150, 50, 9, 9, 0, 7})),
                "select",
                "2,0",
                "spacing",
                "5");
        assertThat(Samples.spell(reading)).isEqualTo("2 0/5:100 | 0 0/0:75 0/5:25");
    }

    @Test
    void archiveHoldsAStackOrOneDistributionToAnArray() throws IOException {
        byte[] pair = Samples.npy(1, "<f8", false, "(2,)", 1, 3);
        byte[] mixed = Samples.zip(Map.of("x.npy", Samples.npy(1, "<f8", false, "(1, 2)", 1, 1), "y.npy", pair));
        assertThat(Samples.spell(files.read(Samples.zip(Map.of("a.npy", pair, "b.npy", pair)))))
                .isEqualTo("a 0:25 1:75 | b 0:25 1:75");
        assertThat(Samples.spell(files.read(mixed, "array", "x"))).isEqualTo("0 0:50 1:50");
        assertThatThrownBy(() -> files.read(mixed)).hasMessageContaining("--array with one of: x, y");
    }

    @Test
    void arraysCanBeRawObservations() {
        assertThat(Samples.spell(
                        files.read(Samples.npy(1, "<f8", false, "(2, 2)", -1, 5, 7, Double.NaN), "layout", "samples")))
                .isEqualTo("0 -1:50 5:50 | 1 7:100");
    }

    @Test
    void badArraysAreRefusedBeforeAnythingIsAllocated() throws IOException {
        assertThatThrownBy(() -> files.read(Samples.npy(1, "|O", false, "(1, 1)", 0)))
                .hasMessageContaining("Python objects");
        assertThatThrownBy(() -> files.read(Samples.npy(1, "<f8", false, "(99999, 999999999999)", 0)))
                .hasMessageContaining("more than the file holds");
        assertThatThrownBy(() -> files.read(Samples.npy(1, "<f8", false, "(1, 2)", 1, -1)))
                .hasMessageContaining("cell [1]: -1.0");
        assertThatThrownBy(() -> files.read(Samples.npy(1, "<f8", false, "(1, 2)", Double.NaN, 1)))
                .hasMessageContaining("cell [0]: NaN");
        byte[] noise = new byte[1 << 20];
        new Random(1).nextBytes(noise);
        byte[] promise = Samples.gzip(Samples.idx(1000, 1000, 1000, noise));
        assertThatThrownBy(() -> files.read(promise)).hasMessageContaining("-Xmx");
    }

    @ParameterizedTest
    @CsvSource({
        "png,10", "png,11", "png,1", "png,2", "png,13", "gif,10", "bmp,10", "bmp,5", "tiff,10", "tiff,11", "tiff,5",
        "jpeg,10", "jpeg,5"
    })
    void greyLevelsAreReadAsStoredInEveryFormatAndColourModel(String format, int type) throws IOException {
        BufferedImage image = new BufferedImage(16, 8, type);
        for (int cell = 0; cell < 128; cell++) {
            int grey = cell % 16 < 8 ? 51 : 204;
            if (image.getRaster().getNumBands() == 1 && type != BufferedImage.TYPE_BYTE_INDEXED) {
                image.getRaster()
                        .setSample(cell % 16, cell / 16, 0, type == BufferedImage.TYPE_USHORT_GRAY ? 257 * grey : grey);
            } else {
                image.setRGB(cell % 16, cell / 16, 0xff000000 | (0x010101 * grey));
            }
        }
        assertThat(masses(files.read(Samples.image(image, format), "resize", "1x2"), 0, 5))
                .containsExactly(new double[] {1, 4}, within(1e-12));
        assertThat(masses(files.read(Samples.image(image, format), "resize", "2", "invert", "true"), 0, 5))
                .containsExactly(new double[] {4, 1}, within(1e-12));
    }

    @Test
    void colourCountsByLumaAndTransparentPixelsHaveNoMass() throws IOException {
        BufferedImage image = new BufferedImage(4, 1, BufferedImage.TYPE_INT_ARGB);
        image.setRGB(0, 0, 4, 1, new int[] {0xffff0000, 0xff00ff00, 0x330000ff, 0x00ffffff}, 0, 4);
        double[] expected = {0.299, 0.587, 0.114 / 5, 0};
        assertThat(masses(
                        files.read(Samples.image(image, "png")),
                        0,
                        Arrays.stream(expected).sum()))
                .containsExactly(expected, within(1e-12));
        assertThat(files.read(Samples.image(image, "png"), "invert", "true")
                        .sample()
                        .measure(0)
                        .mass(3))
                .isZero();
    }

    @Test
    void darkInkOnWhiteDrawsAWarning() throws IOException {
        BufferedImage image = new BufferedImage(8, 8, BufferedImage.TYPE_BYTE_GRAY);
        IntStream.range(0, 64)
                .forEach(cell -> image.getRaster().setSample(cell % 8, cell / 8, 0, cell == 27 ? 0 : 255));
        assertThat(files.read(Samples.image(image, "png")).warnings())
                .singleElement()
                .asString()
                .contains("--invert");
        assertThat(files.read(Samples.image(image, "png"), "invert", "true").warnings())
                .isEmpty();
    }

    @Test
    void mutatedFilesAreReadOrCleanlyRefused() throws IOException {
        readMutants(600);
    }

    @Test
    @Tag("long")
    void thousandsOfMutatedFilesAreReadOrCleanlyRefused() throws IOException {
        readMutants(Integer.getInteger("mutations", 6000));
    }

    /** A damaged file may still be valid; what must never happen is any failure but a refusal. */
    private void readMutants(int trials) throws IOException {
        byte[] npy = Samples.npy(2, "<f4", true, "(2, 2)", 1, 2, 3, 4);
        BufferedImage picture = new BufferedImage(4, 4, BufferedImage.TYPE_BYTE_GRAY);
        List<byte[]> originals = new ArrayList<>(List.of(
                npy,
                Samples.gzip(npy),
                Samples.idx(2, 1, 2, new byte[] {1, 2, 3, 4}),
                Samples.zip(Map.of("a.npy", npy)),
                Samples.image(picture, "png"),
                Samples.image(picture, "tiff"),
                Samples.image(picture, "gif")));
        Stream.of(
                        "Title\nid,x,y,mass\na,1.5,2,1\n\"b\",3,4e1,2\n",
                        "sep=;\nid;0-4;[5,9);10+\na;1,5;2;3\nb;1;NA;2\n",
                        "id 2300-2400 00:15 1am\na 1 2 3\n",
                        "id\t5%\tq50\na\t1\t2\n",
                        "level,a\n0.1,1\n0.9,2\n")
                .forEach(text -> originals.add(text.getBytes(StandardCharsets.UTF_8)));
        byte[] likely = "0123456789,;.-+\"\n\t #e:()".getBytes(StandardCharsets.UTF_8);
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < trials; trial++) {
            byte[] original = originals.get(trial % originals.size());
            byte[] mutant = Arrays.copyOf(
                    original, random.nextInt(5) == 0 ? 1 + random.nextInt(original.length) : original.length);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                mutant[random.nextInt(mutant.length)] =
                        random.nextInt(3) == 0 ? (byte) random.nextInt() : likely[random.nextInt(likely.length)];
            }
            try {
                Sample sample = files.read(mutant).sample();
                sample.measures()
                        .forEach(measure -> assertThat(
                                        Arrays.stream(measure.masses()).sum())
                                .isCloseTo(1, within(1e-12)));
            } catch (InvalidInputException e) {
                assertThat(e).hasMessageContaining("data.bin");
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError(e + " on " + new String(mutant, StandardCharsets.ISO_8859_1), e);
            }
        }
        assertThat(refused).isBetween(trials / 4, trials - trials / 60);
    }
}
