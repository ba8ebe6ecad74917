package org.lensj.io.table.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lensj.io.table.Column;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.Numerals;
import org.lensj.io.table.Rows;
import org.lensj.io.table.TableView;
import org.lensj.report.Monitor;

/**
 * A journal's table, whose RAh, RAm, RAs, DE-, DEd, DEm and DEs are joined into two further
 * columns, RAdeg and DEdeg.
 *
 * @param pieces the columns of h, m, s, d, m and s; −1 for seconds that the table does not give
 * @param signs the columns that may hold the minus: that of the degrees, in which −00 must be read
 *     as text, and the sign's own
 */
record SplitAngles(InputTable table, List<Column> columns, int[] pieces, int[] signs)
    implements TableView {
  private static final List<String> NAMES =
      List.of("ra_?h", "ra_?m", "ra_?s", "dec?_?d", "dec?_?m", "dec?_?s");

  static InputTable orPlain(InputTable table) {
    List<Column> own = table.columns();
    int[] pieces = NAMES.stream().mapToInt(name -> find(own, name)).toArray();
    boolean joinedAlready = find(own, "_?ra_?(deg|j2000|icrs)?") >= 0;
    if (joinedAlready || IntStream.of(0, 1, 3, 4).anyMatch(p -> pieces[p] < 0)) {
      return table;
    }
    int[] signs =
        IntStream.of(pieces[3], find(own, "dec?(-|_|\\.|_?si?gn)")).filter(c -> c >= 0).toArray();
    Column framed =
        IntStream.concat(Arrays.stream(pieces), Arrays.stream(signs))
            .filter(c -> c >= 0)
            .mapToObj(own::get)
            .filter(Column::hasFrame)
            .findFirst()
            .orElse(Column.named(""));
    List<Column> columns = new ArrayList<>(own);
    columns.add(
        new Column("RAdeg", "deg", "pos.eq.ra;meta.main", framed.system(), framed.equinox()));
    columns.add(
        new Column("DEdeg", "deg", "pos.eq.dec;meta.main", framed.system(), framed.equinox()));
    return new SplitAngles(table, List.copyOf(columns), pieces, signs);
  }

  private static int find(List<Column> columns, String name) {
    Pattern pattern = Pattern.compile(name, Pattern.CASE_INSENSITIVE);
    return IntStream.range(0, columns.size())
        .filter(c -> pattern.matcher(columns.get(c).name()).matches())
        .findFirst()
        .orElse(-1);
  }

  @Override
  public InputTable over(InputTable part) {
    return new SplitAngles(part, columns, pieces, signs);
  }

  @Override
  public void scan(int[] numbers, int[] texts, Rows rows, Monitor monitor) {
    int ra = columns.size() - 2;
    int first = numbers.length;
    // Any column will do in the place of one that the file lacks.
    int[] read =
        IntStream.concat(Arrays.stream(numbers), Arrays.stream(pieces))
            .map(c -> c < 0 || c >= ra ? pieces[0] : c)
            .toArray();
    int[] spelt =
        IntStream.concat(Arrays.stream(texts), Arrays.stream(signs))
            .map(c -> c >= ra ? pieces[0] : c)
            .toArray();
    double[] values = new double[numbers.length];
    String[] words = new String[texts.length];
    double[] joined = new double[2];
    table.scan(
        read,
        spelt,
        (cells, signed) -> {
          boolean south = isMinus(signed[texts.length]) || isMinus(signed[signed.length - 1]);
          joined[0] = 15 * angle(cells, first, 0);
          joined[1] = (south ? -1 : 1) * angle(cells, first, 3);
          for (int k = 0; k < values.length; k++) {
            values[k] = numbers[k] < ra ? cells[k] : joined[numbers[k] - ra];
          }
          for (int k = 0; k < words.length; k++) {
            words[k] = texts[k] < ra ? signed[k] : Numerals.text(joined[texts[k] - ra]);
          }
          rows.accept(values, words);
        },
        monitor);
  }

  private double angle(double[] cells, int first, int piece) {
    int at = first + piece;
    double seconds = pieces[piece + 2] < 0 ? 0 : cells[at + 2];
    return Math.abs(cells[at]) + Math.abs(cells[at + 1]) / 60 + Math.abs(seconds) / 3600;
  }

  private static boolean isMinus(String cell) {
    return !cell.isEmpty() && "-\u2212\u2013S".indexOf(cell.charAt(0)) >= 0;
  }
}
