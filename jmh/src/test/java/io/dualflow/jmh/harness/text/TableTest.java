package io.dualflow.jmh.harness.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TableTest {
  private final Table table = new Table("name", "value");

  @Test
  void spreadsheetSeesNoFormulaButStillSeesNumbers() {
    table.add("=SUM(A1,\"x\")", "-1.5e-3");
    table.add(" @cmd", "-2+3");
    assertThat(table.toCsv())
        .isEqualTo("name,value\n\"'=SUM(A1,\"\"x\"\")\",-1.5e-3\n' @cmd,'-2+3\n");
  }

  @Test
  void latexSeesNoCommand() {
    table.add("[1]\\input{a_b}", "5% & $x^2$ #~");
    assertThat(table.toLatex("a_b"))
        .contains(
            "\\caption{a\\_b}",
            "{[}1]\\textbackslash{}input\\{a\\_b\\} & ",
            "& 5\\% \\& \\$x\\textasciicircum{}2\\$ \\#\\textasciitilde{} \\\\");
  }
}
