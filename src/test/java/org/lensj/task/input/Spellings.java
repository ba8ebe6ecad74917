package org.lensj.task.input;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One catalogue as text, in the many ways that programs and spreadsheets write it. */
final class Spellings {
  private Spellings() {}

  /** A file's bytes, and the options that it needs. */
  record Spelling(String name, byte[] bytes, String options) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static Spelling of(String name, String text) {
    return new Spelling(name, text.getBytes(StandardCharsets.UTF_8), "");
  }

  private static Spelling of(String name, String text, String options) {
    return new Spelling(name, text.getBytes(StandardCharsets.UTF_8), options);
  }

  static List<Spelling> spreadsheets(SkyCatalog c) {
    String csv = c.csv();
    String rows = c.lines("%s,%s,%s,%s,%s");
    String tabs = csv.replace(',', '\t');
    return List.of(
        of("byte-order mark and CRLF", "\ufeff" + csv.replace("\n", "\r\n")),
        of("old Mac line ends", csv.replace('\n', '\r').strip()),
        new Spelling("UTF-16 with tabs", ("\ufeff" + tabs).getBytes(StandardCharsets.UTF_16LE), ""),
        new Spelling("UTF-16 with no mark", csv.getBytes(StandardCharsets.UTF_16BE), ""),
        new Spelling(
            "Latin-1",
            ("Amas \u00e9tudi\u00e9\nRA (\u00b0),Dec (\u00b0),g1,g2,weight\n" + rows)
                .getBytes(Charset.forName("windows-1252")),
            ""),
        of("semicolons and decimal commas", "sep=;\n" + csv.replace(',', ';').replace('.', ',')),
        of(
            "quoted decimal commas",
            csv.replace(",", "\";\"")
                .replace('.', ',')
                .replace(';', ',')
                .replaceAll("(?m)^.+$", "\"$0\"")),
        of("spaces and decimal commas", csv.replace(',', ' ').replace('.', ',')),
        of(
            "title, units and empty rows",
            "Cluster 7, run 3,,,,\n\nRight Ascension,DECLINATION,Gamma 1,GAMMA_2,Weight\ndeg,deg,,,\n"
                + rows.replaceFirst("\n", "\n,,,,\n \n")
                + ",,,,\n"),
        of(
            "notes with commas and line ends",
            "note,w,\u03b32,\u03b31,dec,ra,\n"
                + c.lines("\"a, \"\"b\"\"\nc\",%5$s,%4$s,%3$s,%2$s,%1$s,")),
        of("typographic minus", csv.replace(",-", ",\u2212")),
        of("negatives in brackets", csv.replaceAll(",-([^,]+)", ",($1)")),
        of(
            "ImageJ's saved Results",
            " \tRA\tDec\te1\te2\tw\n" + c.lines("%6$d\t%s\t%s\t%s\t%s\t%s")),
        of(
            "R's row names",
            "\"ra\" \"dec\" \"g1\" \"g2\" \"w\"\n" + c.lines("\"%6$d\" %s %s %s %s %s")),
        of(
            "pandas with no names",
            ",0,1,2,3,4\n" + c.lines("%6$d,%s,%s,%s,%s,%s"),
            "--ra 2 --dec 3 --g1 4 --g2 5 --weight 6"));
  }

  static List<Spelling> programs(SkyCatalog c) {
    String rows = c.lines("  %s %s\t%s   %s %s");
    String fields =
        Stream.of(
                "p\" unit=\"deg\" ucd=\"pos.eq.ra;meta.main",
                "q\" unit=\"deg\" ucd=\"pos.eq.dec;meta.main",
                "g1",
                "g2",
                "weight")
            .map(name -> "<FIELD datatype=\"double\" name=\"" + name + "\"/>")
            .collect(Collectors.joining());
    String ecsv =
        "# %ECSV 1.0\n# ---\n# datatype:\n# - {name: ra, unit: hourangle, datatype: float64}\n"
            + Stream.of("dec", "g1", "g2", "w")
                .map(name -> "# - {name: " + name + ", datatype: float64}\n")
                .collect(Collectors.joining())
            + "ra dec g1 g2 w\n"
            + c.changed(r -> r[0] /= 15).lines("%s %s %s %s %s");
    return List.of(
        of("no header", rows),
        of("a comment that is no header", "# my five word long title\n" + rows),
        of(
            "commented header with units",
            "# made today\n# w Dec (deg) RA (deg) e_1 e_2\n" + c.lines("%5$s %2$s %1$s %3$s %4$s")),
        of("Fortran exponents", c.lines("%.15E %.15E %.9E %.9E %.9E").replace('E', 'D')),
        of(
            "SExtractor",
            "#   1 NUMBER  Running number\n#   2 FLUX_APER  Flux [count]\n#   4 ALPHA_J2000  Right ascension [deg]\n#   5 DELTA_J2000  Declination [deg]\n#   6 E1\n#   7 E2\n#   8 WEIGHT\n"
                + c.lines("%6$d 3.5 4.5 %s %s %s %s %s")),
        of(
            "IPAC",
            "\\fixlen = T\n|  ra |  dec |  g1 |  g2 |  w |\n| double | double | double | double | double |\n| deg | deg | | | |\n"
                + rows),
        of(
            "VOTable",
            "<?xml version=\"1.0\"?><VOTABLE version=\"1.3\"><RESOURCE><TABLE>"
                + fields
                + "<DATA><TABLEDATA>"
                + c.lines("<TR>" + "<TD>%s</TD>".repeat(5) + "</TR>")
                + "</TABLEDATA></DATA></TABLE></RESOURCE></VOTABLE>"),
        of("ECSV in hours", ecsv),
        of("ECSV from Notepad", "\ufeff" + ecsv.replace("\n", "\r\n")));
  }

  static List<Spelling> conventions(SkyCatalog c) {
    SkyCatalog chi =
        c.changed(
            r -> {
              double factor = 2 / (1 + r[2] * r[2] + r[3] * r[3]);
              r[2] *= factor;
              r[3] *= factor;
            });
    return List.of(
        of("hours, undeclared", c.changed(r -> r[0] /= 15).csv()),
        of("radians, by option", radians(c).csv(), "--raunit rad"),
        of("radians, in the names", radians(c).csv().replaceFirst("ra,dec", "ra_rad,dec_rad")),
        of("sexagesimal with colons", sexagesimal(c, "%02d:%02d:%010.7f", "%02d:%02d:%09.6f", ",")),
        of("sexagesimal with letters", sexagesimal(c, "%dh%dm%.7fs", "%d\u00b0%d'%.6f\u2033", " ")),
        of("sexagesimal with spaces", sexagesimal(c, "%02d %02d %010.7f", "%02d %02d %09.6f", " ")),
        of("chi, by option", chi.csv(), "--shape chi"),
        of("chi, by name", chi.csv().replaceFirst("g1,g2", "chi1,chi2")),
        of("flipped", c.changed(r -> r[3] *= -1).csv(), "--flip g2"),
        of("weights in other units", c.changed(r -> r[4] *= 1e-9).csv()),
        of(
            "axes and angle",
            axes(c, "ra,dec,a,b,theta,w\n", "%2$s,%3$s,%4$s,%5$s,%6$s,%7$s", angle -> angle)),
        of(
            "axes and radians",
            axes(c, "", "%2$s %3$s %4$s %5$s %6$s %7$s", Math::toRadians),
            "--shape axes --weight 6"),
        of(
            "axes and position angle",
            axes(
                c,
                "ra,dec,major,minor,PA,w\n",
                "%2$s,%3$s,%4$s,%5$s,%6$s,%7$s",
                angle -> angle - 90)),
        of(
            "SExtractor's world angle",
            axes(
                c,
                "X_WORLD Y_WORLD A_WORLD B_WORLD THETA_WORLD w\n",
                "%2$s %3$s %4$s %5$s %6$s %7$s",
                angle -> -angle)),
        of(
            "Lenstool",
            axes(c, "#REFERENCE 0\n", "%d %s %s %s %s %s 1.0 %s", angle -> angle),
            "--weight 8"),
        of(
            "Lenstool offsets",
            axes(
                c.changed(
                    r -> {
                      r[0] = -(r[0] - 201.3) * 3600 * Math.cos(Math.toRadians(33.2));
                      r[1] = (r[1] + 33.2) * 3600;
                    }),
                "#REFERENCE 3 201.3 -33.2\n",
                "%d %s %s %s %s %s 1.0 %s",
                angle -> angle),
            "--weight 8"));
  }

  static SkyCatalog radians(SkyCatalog c) {
    return c.changed(
        r -> {
          r[0] = Math.toRadians(r[0]);
          r[1] = Math.toRadians(r[1]);
        });
  }

  private static String sexagesimal(SkyCatalog c, String ra, String dec, String separator) {
    return c.rows().stream()
        .map(
            r ->
                String.join(
                    separator,
                    parts(r[0] / 15, ra),
                    parts(r[1], dec),
                    "" + r[2],
                    "" + r[3],
                    "" + r[4]))
        .collect(Collectors.joining("\n", "ra,dec,g1,g2,w\n".replace(",", separator), "\n"));
  }

  private static String parts(double angle, String format) {
    double size = Math.abs(angle);
    return (angle < 0 ? "-" : "")
        + String.format(Locale.ROOT, format, (int) size, (int) (size * 60) % 60, size * 3600 % 60);
  }

  /** The format's arguments are an id, RA, Dec, a, b, the angle and the weight. */
  private static String axes(
      SkyCatalog c, String header, String format, DoubleUnaryOperator angle) {
    StringBuilder text = new StringBuilder(header);
    int id = 0;
    for (double[] r : c.rows()) {
      double size = Math.hypot(r[2], r[3]);
      double fromWest = Math.toDegrees(Math.atan2(r[3], r[2]) / 2);
      text.append(
          String.format(
              Locale.ROOT,
              format + "\n",
              ++id,
              r[0],
              r[1],
              1 + size,
              1 - size,
              angle.applyAsDouble(fromWest),
              r[4]));
    }
    return text.toString();
  }
}
