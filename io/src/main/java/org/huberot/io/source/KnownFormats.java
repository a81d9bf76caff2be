package org.huberot.io.source;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.huberot.api.InvalidInputException;

/** Formats that we recognise but do not read, each with a way to convert it. */
public final class KnownFormats {
    /** The formats that are read, for a message. */
    public static final String READABLE =
            "CSV, TSV, xlsx, Parquet, JSON records, .npy, .npz, IDX, PNG, JPEG, GIF, BMP or TIFF";

    private static final String TO_CSV = ".to_csv('data.csv', index=False) in Python";
    private static final String MESH =
            "save its vertices as a table, such as with numpy.savetxt('points.txt', trimesh.load(FILE).vertices) in Python";
    private static final String PICTURE = "save it as PNG or TIFF";

    /** The signature matches at the start of a file's bytes, or the whole name of an entry in a zip archive. */
    private record Known(String name, String signature, String remedy) {
        InvalidInputException refusal() {
            return new InvalidInputException("this is " + name + ", which is not read; " + remedy);
        }
    }

    private static final Known OBJ = new Known("a Wavefront OBJ mesh", "(#[^\n]*\n|\\s)*+(v|o|g|mtllib) ", MESH);
    private static final Known STL = new Known("an STL mesh", "solid[^\n]*\n\\s*facet ", MESH);
    private static final List<Known> BY_BYTES = List.of(
            new Known(
                    "an old .xls or a password-protected workbook",
                    "\u00d0\u00cf\u0011\u00e0",
                    "save it as plain .xlsx or CSV"),
            new Known(
                    "an Arrow or Feather file",
                    "ARROW1\0|FEA1\0",
                    "convert it with pandas.read_feather(FILE)" + TO_CSV),
            new Known(
                    "an Arrow stream",
                    "\u00ff{4}..\0\0",
                    "convert it with pyarrow.ipc.open_stream(FILE).read_pandas()" + TO_CSV),
            new Known(
                    "an RDS file of R",
                    "X\n\0\0\0[\2\3]|B\n[\2\3]\0\0\0|A\n[23]\n\\d{6}\n\\d{6}\n",
                    "convert it with write.csv(readRDS(FILE), 'data.csv') in R"),
            new Known(
                    "an RData file of R",
                    "RD[XAB][23]\n[XAB]\n",
                    "convert it with write.csv(get(load(FILE)[1]), 'data.csv') in R"),
            new Known(
                    "a Python pickle",
                    "\\x80([\2\3][c\\]}(X]|[\4\5]\\x95)",
                    "if you trust it, convert it with pandas.read_pickle(FILE)" + TO_CSV + ", or with numpy.save"),
            new Known(
                    "a Stata file",
                    "<stata_dta>|[\\x69\\x6c\\x6e-\\x73][\1\2]\1",
                    "convert it with pandas.read_stata(FILE)" + TO_CSV),
            new Known(
                    "an SPSS file", "\\$FL[23]@", "convert it with write.csv(haven::read_sav(FILE), 'data.csv') in R"),
            new Known(
                    "a SAS file",
                    "\0{12}\u00c2\u00ea\u0081`|HEADER RECORD\\*{7}",
                    "convert it with pandas.read_sas(FILE)" + TO_CSV),
            new Known(
                    "a MATLAB file",
                    "MATLAB \\d\\.\\d MAT-file",
                    "convert an array with numpy.save('data.npy', scipy.io.loadmat(FILE)[NAME]) in Python"),
            new Known(
                    "an HDF5 or NetCDF file",
                    "\u0089HDF|CDF[\1\2\5]",
                    "load an array with h5py or xarray in Python, and save it with numpy.save"),
            new Known(
                    "an SQLite database",
                    "SQLite format 3\0",
                    "export a table with sqlite3 -header -csv FILE 'select * from TABLE'"),
            new Known("an ORC file", "ORC[\\x00-\\x1f]", "convert it with pandas.read_orc(FILE)" + TO_CSV),
            new Known(
                    "an Avro file", "Obj\1", "convert it with polars.read_avro(FILE).write_csv('data.csv') in Python"),
            new Known(
                    "an encrypted or empty Parquet file",
                    "PARE|PAR1.?\0",
                    "write it again with rows and without encryption"),
            new Known("a PDF document", "%PDF-", "copy its table into a spreadsheet and save that as CSV"),
            new Known(
                    "a DICOM image",
                    ".{128}DICM",
                    "convert it with numpy.save('data.npy', pydicom.dcmread(FILE).pixel_array) in Python"),
            new Known(
                    "a NIfTI volume",
                    ".{344}n[+i]1\0|.{4}n[+i]2\0",
                    "convert it with numpy.save('data.npy', nibabel.load(FILE).get_fdata()) in Python"),
            new Known(
                    "a FITS image",
                    "SIMPLE  = ",
                    "convert it with numpy.save('data.npy', astropy.io.fits.getdata(FILE)) in Python"),
            new Known("a WebP image", "RIFF....WEBP", PICTURE),
            new Known("a HEIF or AVIF image, or a video", "\0\0..ftyp", PICTURE),
            new Known("a JPEG 2000 image", "\0\0\0\u000cjP  ", PICTURE),
            new Known("a Netpbm image", "P[1-6]\\r?\n(#[^\n]*\n)*+\\d+ \\d+\\s", PICTURE),
            new Known("a PLY mesh", "ply\\r?\nformat ", MESH),
            new Known("an OFF mesh", "C?OFF\\s+(#[^\n]*\n\\s*)*+\\d+ \\d+ \\d+", MESH),
            new Known("a glTF mesh", "glTF\2", MESH),
            new Known(
                    "a VTK mesh",
                    "# vtk DataFile",
                    "save its points as a table, such as with numpy.savetxt('points.txt', meshio.read(FILE).points) in Python"),
            new Known(
                    "a LAS or PCD point cloud",
                    "LASF..[\\x00-\\x1f]\0|# \\.PCD v",
                    "export its points as a table with the columns x, y and z"),
            STL,
            new Known("a tar archive", ".{257}ustar[\0 ]", "unpack it with tar xf, and give a file or the folder"),
            new Known(
                    "a Zstandard, LZ4, 7-Zip or RAR archive",
                    "\\(\u00b5/\u00fd|\4\"M\u0018|7z\u00bc\u00af|Rar!\u001a",
                    "unpack it first, or pack it with gzip, bzip2, xz or zip"));
    private static final List<Known> BY_ENTRY = List.of(
            new Known("an OpenDocument file", "META-INF/manifest\\.xml", "save it as .xlsx or CSV"),
            new Known("a binary .xlsb workbook", "xl/workbook\\.bin", "save it as .xlsx or CSV"),
            new Known("a Numbers document", "Index/Document\\.iwa", "export it as .xlsx or CSV"),
            new Known(
                    "a Word or PowerPoint document",
                    "word/document\\.xml|ppt/presentation\\.xml",
                    "copy its table into a spreadsheet and save that as CSV"),
            new Known(
                    "a PyTorch file",
                    "[^/]*/data\\.pkl",
                    "convert a tensor with numpy.save('data.npy', torch.load(FILE).numpy()) in Python"));

    private KnownFormats() {}

    /** Refuses a file whose first bytes are those of a known format, or of no text. */
    static void refuse(String head, Source source) throws IOException {
        boolean binary = head.chars().anyMatch(KnownFormats::isControl);
        for (Known known : BY_BYTES) {
            if (starts(head, known)) {
                throw known.refusal();
            }
        }
        if (starts(head, OBJ) && hasFaces(source)) {
            throw OBJ.refusal();
        }
        if (binary
                && head.length() >= 84
                && source.mostBytes()
                        == 84
                                + 50L
                                        * ByteBuffer.wrap(head.getBytes(StandardCharsets.ISO_8859_1))
                                                .order(ByteOrder.LITTLE_ENDIAN)
                                                .getInt(80)) {
            throw STL.refusal();
        }
        boolean wide = head.matches("(?s)(\u00ff\u00fe|\u00fe\u00ff|\0\0\u00fe\u00ff|[^\0]\0[^\0]\0|\0[^\0]\0[^\0]).*");
        if (!wide && 50 * head.chars().filter(KnownFormats::isControl).count() > Math.max(50, head.length())) {
            throw new InvalidInputException("this is a binary file of an unknown format; use " + READABLE);
        }
    }

    static void refuseArchive(List<String> entries) {
        for (Known known : BY_ENTRY) {
            if (entries.stream().anyMatch(Pattern.compile(known.signature()).asMatchPredicate())) {
                throw known.refusal();
            }
        }
    }

    private static boolean isControl(int c) {
        return c < '\t' || (c > '\r' && c < 0x1a);
    }

    private static boolean starts(String head, Known known) {
        return Pattern.compile(known.signature(), Pattern.DOTALL).matcher(head).lookingAt();
    }

    private static boolean hasFaces(Source source) throws IOException {
        try (BufferedReader text =
                new BufferedReader(new InputStreamReader(source.open(), StandardCharsets.ISO_8859_1))) {
            return text.lines()
                    .anyMatch(Pattern.compile("f +-?\\d\\S* +-?\\d\\S* +-?\\d.*|v[nt] +[-\\d].*")
                            .asMatchPredicate());
        }
    }
}
