package io.dualflow.jmh.harness.jmhjson;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Guesses a file's encoding. JMH writes in the platform's own, which on Windows before JDK 18 is a
 * legacy code page. In those of East Asia, a character's second byte can be a backslash, so a wrong
 * guess breaks the JSON as well as the names.
 */
final class CodePages {
  private static final int BYTES_JUDGED = 16 << 20;

  /** {@code usual} matches the bytes of everyday text in the code page, each read as one char. */
  private record CodePage(String name, String usual) {
    /** How many of the bytes beyond ASCII are no everyday text. */
    long oddities(String bytes) {
      return Pattern.compile(usual)
          .matcher(bytes)
          .replaceAll("")
          .chars()
          .filter(c -> c > 0x7f)
          .count();
    }
  }

  /** One or two accented letters or signs, and not the start of a longer run of such bytes. */
  private static final String WESTERN =
      "(?<![\\x80-\\xff])(?:(?<=[A-Za-z])[\\xc0-\\xff]{1,2}|[\\xc0-\\xff]{1,2}(?=[A-Za-z])"
          + "|[\\x80\\xa3\\xa7\\xb0-\\xb3\\xb5\\xb7\\xc0-\\xff](?!\\\\))(?![\\x80-\\xff])";

  /** Of equally likely ones, the first wins. */
  private static final List<CodePage> ALL =
      List.of(
          new CodePage("windows-1252", WESTERN),
          new CodePage("GB18030", "[\\xa1\\xa3\\xa6\\xb0-\\xd7][\\xa1-\\xfe]"),
          new CodePage("windows-31j", "[\\x81-\\x83\\x88-\\x98][\\x40-\\xfc]"),
          new CodePage("x-windows-949", "[\\xa1\\xb0-\\xc8][\\xa1-\\xfe]"),
          new CodePage("x-windows-950", "[\\xa1\\xa4-\\xc6][\\x40-\\xfe]"),
          new CodePage("windows-1251", "[\\xc0-\\xff]{2,}+|\\xb7"),
          new CodePage("windows-1250", WESTERN),
          new CodePage("windows-1253", "[\\xb6-\\xfe]{2,}+|\\xb7"),
          new CodePage("windows-1254", WESTERN),
          new CodePage("windows-1257", WESTERN),
          new CodePage("EUC-JP", "[\\xa1\\xa4\\xa5\\xb0-\\xcf][\\xa1-\\xfe]"),
          new CodePage("IBM850", ""),
          new CodePage("IBM866", ""),
          new CodePage("ISO-8859-1", ""));

  private CodePages() {}

  /** Turns UTF-16 and UTF-32 into UTF-8, and drops byte-order marks. JSON starts with ASCII. */
  static byte[] narrowed(byte[] bytes) {
    String head = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    String marked =
        Stream.of(
                Map.entry("0000(?!..00)....", "UTF-32BE"),
                Map.entry("(fffe|(?!00)..00)0000", "UTF-32LE"),
                Map.entry("feff.*|00(?!00).{6}", "UTF-16BE"),
                Map.entry("fffe.*|(?!00)..00....", "UTF-16LE"))
            .filter(start -> head.matches(start.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(null);
    byte[] narrow =
        marked == null
            ? bytes
            : new String(bytes, Charset.forName(marked)).getBytes(StandardCharsets.UTF_8);
    int from = 0;
    while (HexFormat.of()
        .formatHex(narrow, from, Math.min(from + 3, narrow.length))
        .equals("efbbbf")) {
      from += 3;
    }
    return from == 0 ? narrow : Arrays.copyOfRange(narrow, from, narrow.length);
  }

  /** UTF-8 alone if the bytes are that; else the code pages that they fit, the likeliest first. */
  static List<Charset> of(byte[] bytes) {
    if (fits(bytes, StandardCharsets.UTF_8)) {
      return List.of(StandardCharsets.UTF_8);
    }
    String judged =
        new String(bytes, 0, Math.min(bytes.length, BYTES_JUDGED), StandardCharsets.ISO_8859_1);
    record Guess(Charset charset, long oddities) {}
    List<Guess> guesses = new ArrayList<>();
    for (CodePage page : ALL) {
      if (Charset.isSupported(page.name()) && fits(bytes, Charset.forName(page.name()))) {
        long oddities = page.usual().isEmpty() ? Long.MAX_VALUE : page.oddities(judged);
        guesses.add(new Guess(Charset.forName(page.name()), oddities));
      }
    }
    guesses.sort(Comparator.comparingLong(Guess::oddities));
    return guesses.stream().map(Guess::charset).toList();
  }

  private static boolean fits(byte[] bytes, Charset charset) {
    try {
      charset.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
