package org.huberot.io.rows;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.huberot.api.InvalidInputException;

/** Unpacks Parquet's pages in plain Java, where its own codecs need Hadoop or native libraries. */
final class ParquetCodecs implements CompressionCodecFactory {
    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        Decompressor blocks =
                switch (codec) {
                    case SNAPPY -> new SnappyDecompressor();
                    case ZSTD -> new ZstdDecompressor();
                    case LZ4_RAW -> new Lz4Decompressor();
                    case UNCOMPRESSED, GZIP -> null;
                    default ->
                        throw new InvalidInputException("this Parquet file is compressed with " + codec
                                + "; write it again with Snappy, Zstandard or gzip");
                };
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput bytes, int size) throws IOException {
                if (codec == CompressionCodecName.UNCOMPRESSED || size == 0) {
                    return bytes;
                }
                byte[] page = new byte[size];
                int length;
                try (InputStream in =
                        blocks == null ? new GZIPInputStream(bytes.toInputStream()) : bytes.toInputStream()) {
                    byte[] packed = blocks == null ? page : in.readAllBytes();
                    length = blocks == null
                            ? in.readNBytes(page, 0, size)
                            : blocks.decompress(packed, 0, packed.length, page, 0, size);
                }
                if (length != size) {
                    throw new EOFException();
                }
                return BytesInput.from(page);
            }

            @Override
            public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size) throws IOException {
                output.put(decompress(BytesInput.from(input.slice(input.position(), packedSize)), size)
                        .toInputStream()
                        .readAllBytes());
            }

            @Override
            public void release() {}
        };
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        throw new UnsupportedOperationException("Parquet is only read");
    }

    @Override
    public void release() {}
}
