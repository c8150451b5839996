package io.dualflow.solver.internal.format.text;

import java.io.BufferedInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Opens a text file as bytes in which ASCII stands for itself, whatever it was saved as. */
public final class Decoding {
  public static final Path STANDARD_INPUT = Path.of("/dev/stdin");

  private static final int BUFFER_BYTES = 1 << 16;

  private Decoding() {}

  /** Undoes gzip, drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8. */
  public static InputStream open(Path file) throws IOException {
    // A channel's stream asks for its position, which a pipe refuses.
    boolean pipe = Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    // Standard input may be a socket, which cannot be opened by name.
    InputStream raw =
        file.equals(STANDARD_INPUT)
            ? new FileInputStream(FileDescriptor.in)
            : pipe ? new FileInputStream(file.toFile()) : Files.newInputStream(file);
    try {
      InputStream in = new BufferedInputStream(raw, BUFFER_BYTES);
      if (startsWith(peek(in), 0x1f, 0x8b)) {
        in = new BufferedInputStream(new BoundedGzip(in), BUFFER_BYTES);
      }
      Charset wide = wideCharset(peek(in));
      if (wide != null) {
        in = new BufferedInputStream(new Utf8Stream(new InputStreamReader(in, wide)));
      }
      while (startsWith(peek(in), 0xef, 0xbb, 0xbf)) {
        in.skipNBytes(3);
      }
      return in;
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** Where there is no mark, the zero bytes of a first ASCII character show the encoding. */
  private static @Nullable Charset wideCharset(byte[] head) {
    if (head.length < 4) {
      return startsWith(head, 0xff, 0xfe) ? StandardCharsets.UTF_16LE : null;
    }
    if (head[0] == 0 && head[1] == 0) {
      return head[3] == 0 ? null : Charset.forName("UTF-32BE");
    }
    if (head[0] == 0 || startsWith(head, 0xfe, 0xff)) {
      return StandardCharsets.UTF_16BE;
    }
    if (head[1] == 0 || startsWith(head, 0xff, 0xfe)) {
      return head[2] == 0 && head[3] == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
    }
    return null;
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(4);
    byte[] head = in.readNBytes(4);
    in.reset();
    return head;
  }

  private static boolean startsWith(byte[] head, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= head.length || (head[i] & 0xff) != prefix[i]) {
        return false;
      }
    }
    return true;
  }

  /** Stops unpacking data that expand as no real instance does. */
  private static final class BoundedGzip extends GZIPInputStream {
    private long packed;
    private long unpacked;

    BoundedGzip(InputStream in) throws IOException {
      super(in, BUFFER_BYTES);
    }

    @Override
    protected void fill() throws IOException {
      super.fill();
      packed += len;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (unpacked > Math.max(Limits.GZIP_FREE_BYTES, Limits.GZIP_RATIO * packed)) {
        throw new IOException(
            "the gzip data expand past the limit of "
                + Limits.GZIP_RATIO
                + " to 1; if the file is sound, unpack it first");
      }
      int count = super.read(into, offset, length);
      unpacked += Math.max(0, count);
      return count;
    }
  }

  /** A reader's characters as UTF-8. */
  private static final class Utf8Stream extends InputStream {
    private final Reader reader;
    private final char[] chars = new char[8192];
    private ByteBuffer pending = ByteBuffer.allocate(0);

    Utf8Stream(Reader reader) {
      this.reader = reader;
    }

    private boolean refill() throws IOException {
      if (!pending.hasRemaining()) {
        int count = reader.read(chars, 0, chars.length - 1);
        if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
          count += Math.max(0, reader.read(chars, count, 1));
        }
        pending = StandardCharsets.UTF_8.encode(new String(chars, 0, Math.max(0, count)));
      }
      return pending.hasRemaining();
    }

    @Override
    public int read() throws IOException {
      return refill() ? pending.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!refill()) {
        return -1;
      }
      int count = Math.min(length, pending.remaining());
      pending.get(into, offset, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
