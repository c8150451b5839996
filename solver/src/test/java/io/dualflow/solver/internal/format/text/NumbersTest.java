package io.dualflow.solver.internal.format.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The short cuts for numbers, against the JDK's parser. */
class NumbersTest {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private final Random random = new Random(1);

  private String draw(String alphabet, int most) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(most + 1); left > 0; left--) {
      text.append(alphabet.charAt(random.nextInt(alphabet.length())));
    }
    return text.toString();
  }

  private static void assertReadAsJavaDoes(String text) {
    Double expected = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    Double read = Numbers.parse(text.getBytes(StandardCharsets.US_ASCII), 0, text.length());
    assertThat(read).as(text).isEqualTo(expected);
  }

  @Test
  void longDecimalsRoundCorrectly() {
    for (int i = 0; i < 50_000; i++) {
      String digits = draw("0", 12) + draw("01234567899", 19) + draw("0", 12);
      int point = random.nextInt(digits.length() + 1);
      assertReadAsJavaDoes(digits);
      assertReadAsJavaDoes(digits.substring(0, point) + "." + digits.substring(point));
      assertReadAsJavaDoes(
          draw("+-", 1) + draw("0123456789", 3) + "." + digits + "E" + (random.nextInt(150) - 120));
    }
  }

  @Test
  void decimalsAtAndNearTheMiddleOfTwoDoublesRoundCorrectly() {
    for (int i = 0; i < 20_000; i++) {
      double below =
          Math.scalb(1 + random.nextDouble(), i % 2 == 0 ? 50 + i % 8 : 60 - random.nextInt(350));
      BigDecimal middle = new BigDecimal(below).add(new BigDecimal(Math.ulp(below) / 2));
      assertReadAsJavaDoes(middle.round(new MathContext(17 + random.nextInt(3))).toString());
    }
  }

  @Test
  void onlyDecimalsAreNumbers() {
    for (int i = 0; i < 50_000; i++) {
      assertReadAsJavaDoes(draw("0127.eE+-fx", 6));
    }
  }
}
