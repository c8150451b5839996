package io.dualflow.solver.internal.format.text;

import io.dualflow.solver.problem.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipException;

/** Streams a file line by line, and words every complaint as {@code file:line: cause}. */
public final class Lines implements AutoCloseable {
  private static final byte END_OF_FILE_MARK = 0x1a;

  private static final int ESCAPE = 0x1b;

  private final Path file;
  private final InputStream in;
  private long number;
  private int filled;
  private int nextStart;
  private boolean afterReturn;

  /** The current line is {@code bytes[start, end)}, without its line end. */
  byte[] bytes = new byte[1 << 16];

  int start;
  int end;

  public Lines(Path file) {
    this.file = file;
    try {
      in = Decoding.open(file);
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  /** Moves to the next line that holds more than white space and is no comment of any format. */
  public boolean next() {
    while (nextLine()) {
      int first = first();
      if (first >= 0 && first != '#' && first != '%' && first != '/') {
        return true;
      }
    }
    return false;
  }

  private boolean nextLine() {
    start = nextStart;
    if (afterReturn && (start < filled || refill()) && bytes[start] == '\n') {
      start++;
    }
    int length = 0;
    boolean ascii = true;
    while (start + length < filled || refill()) {
      length = endOfPlainText(bytes, start + length, filled) - start;
      if (start + length < filled) {
        if (bytes[start + length] == '\n' || bytes[start + length] == '\r') {
          break;
        }
        ascii = false;
        length++;
      }
    }
    end = start + length;
    if (end == filled && length == 0) {
      nextStart = end;
      return false;
    }
    afterReturn = end < filled && bytes[end] == '\r';
    nextStart = Math.min(end + 1, filled);
    number++;
    if (!ascii) {
      blankOutInvisibles();
    }
    return true;
  }

  /** Apart, and on locals only, so that it is compiled early and tightly. */
  private static int endOfPlainText(byte[] bytes, int from, int to) {
    int i = from;
    while (i < to && (bytes[i] >= ' ' || bytes[i] == '\t')) {
      i++;
    }
    return i;
  }

  /** Moves the unfinished line to the front, and reads more behind it. */
  private boolean refill() {
    System.arraycopy(bytes, start, bytes, 0, filled - start);
    filled -= start;
    start = 0;
    if (filled == bytes.length) {
      if (filled >= Limits.LINE_BYTES) {
        throw errorAt(number + 1, "the line is past the limit of " + Limits.LINE_BYTES + " bytes");
      }
      bytes = Arrays.copyOf(bytes, 2 * filled);
    }
    try {
      int count = in.read(bytes, filled, bytes.length - filled);
      filled += Math.max(0, count);
      return count > 0;
    } catch (EOFException | ZipException e) {
      throw errorAt(number + 1, "the gzip data is cut off or damaged");
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  /**
   * Editors and web pages leave no-break spaces, zero-width marks and form feeds between fields.
   */
  private void blankOutInvisibles() {
    for (int i = start; i < end; i++) {
      int b = bytes[i] & 0xff;
      if (b == ESCAPE) {
        blankOutColour(i);
      }
      int length = b >= 0xf0 ? 4 : b >= 0xe0 ? 3 : b >= 0xc2 ? 2 : 1;
      length = Math.min(length, end - i);
      char c =
          length == 1 ? (char) b : new String(bytes, i, length, StandardCharsets.UTF_8).charAt(0);
      if (c == 0) {
        throw error("this is not a text file");
      }
      if (Character.isSpaceChar(c)
          || Character.getType(c) == Character.FORMAT
          || c == '\f'
          || c == END_OF_FILE_MARK) {
        Arrays.fill(bytes, i, i + length, (byte) ' ');
      }
      i += c == '\uFFFD' ? 0 : length - 1;
    }
  }

  /** Text that was copied from a terminal may hold its colour codes. */
  private void blankOutColour(int escape) {
    int last = escape + 2;
    while (last < end && (bytes[last] == ';' || (bytes[last] >= '0' && bytes[last] <= '9'))) {
      last++;
    }
    if (last < end && bytes[escape + 1] == '[' && bytes[last] == 'm') {
      Arrays.fill(bytes, escape, last + 1, (byte) ' ');
    }
  }

  /** The line's first byte that is no space, separator or quote; -1 if there is none. */
  public int first() {
    for (int i = start; i < end; i++) {
      byte b = bytes[i];
      if (b != ' ' && b != '\t' && b != '"' && b != ';' && b != ',') {
        return b & 0xff;
      }
    }
    return -1;
  }

  /** Whether the file ends inside this line, with no line end. */
  public boolean isUnterminated() {
    return nextStart == end;
  }

  public String text() {
    return new String(bytes, start, end - start, StandardCharsets.UTF_8);
  }

  public long number() {
    return number;
  }

  public Path file() {
    return file;
  }

  public InputException error(String cause) {
    return errorAt(number, cause);
  }

  public InputException errorAt(long line, String cause) {
    return new InputException(file + ":" + Math.max(1, line) + ": " + cause);
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }
}
