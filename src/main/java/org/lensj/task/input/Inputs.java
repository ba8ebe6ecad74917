package org.lensj.task.input;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.Catalog;
import org.lensj.catalog.GalaxyStream;
import org.lensj.catalog.ListTable;
import org.lensj.catalog.SignCheck;
import org.lensj.catalog.columns.ColumnChoice;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.catalog.columns.Role;
import org.lensj.catalog.expression.Expression;
import org.lensj.catalog.survey.Recipe;
import org.lensj.catalog.survey.ShearVocabulary;
import org.lensj.catalog.survey.Survey;
import org.lensj.data.Galaxies;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.io.FileKind;
import org.lensj.io.fits.LensingFits;
import org.lensj.io.table.Column;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.MemoryTable;
import org.lensj.io.table.file.InputTables;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Table;
import org.lensj.report.UsageException;
import org.lensj.sky.Frame;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Task;
import org.lensj.task.Usage;

/** The one way from a user's file, or the current image, to clean data. */
public final class Inputs {
  /** {@link Task#INPUT} and the options for reading it. The data's provenance records them. */
  public static final List<Usage.Group> GROUPS = InputOptions.GROUPS;

  public static final List<Option<?>> OPTIONS =
      GROUPS.stream().flatMap(group -> group.options().stream()).toList();

  /** The values of --survey other than a file, for a dialog. */
  public static final List<String> SURVEYS =
      Stream.concat(Stream.of(ReadOptions.AUTO, ReadOptions.NONE), Recipe.names().stream())
          .toList();

  private Inputs() {}

  /**
   * A catalogue's columns, for a dialog.
   *
   * @param names each column's name, or its number where it has none; none for an image
   * @param guesses by option key, the columns and the survey that would be used unaided
   */
  public record Columns(List<String> names, Map<String, String> guesses) {}

  /** The shear of a catalogue, a FITS or TIFF stack, or the host's current image. */
  public static Observation shear(Arguments arguments, Host host) {
    return shear(arguments, host, null);
  }

  /** The same, with each galaxy's redshift from a column that is named or numbered. */
  public static Observation shear(Arguments arguments, Host host, @Nullable String redshiftColumn) {
    Observation data = read(arguments, host, redshiftColumn, Catalog::observation);
    Galaxies galaxies = data.galaxies();
    if (redshiftColumn != null && (galaxies == null || galaxies.redshift() == null)) {
      throw new BadInputException(
          "--zs "
              + redshiftColumn
              + " names a column, but this shear is already binned. Give the catalogue as the input, or one redshift for all sources.");
    }
    return data;
  }

  /** The shear of a table in memory, such as ImageJ's Results table. */
  public static Observation shear(Table table, Arguments arguments, Host host) {
    return shear(table, arguments, host, null);
  }

  /** The same, with each galaxy's redshift from a column. */
  public static Observation shear(
      Table table, Arguments arguments, Host host, @Nullable String redshiftColumn) {
    ReadOptions options = options(arguments, redshiftColumn);
    return checked(
        new Catalog(new MemoryTable(table), options, host.monitor()).observation(), host);
  }

  /**
   * The galaxies of a catalogue of any width on the sky, in one file or many.
   *
   * @param redshiftColumn the name, number or expression of each galaxy's redshift, if wanted
   */
  public static GalaxyStream stream(
      Arguments arguments, Host host, @Nullable String redshiftColumn) {
    ReadOptions options = options(arguments, redshiftColumn);
    InputTable table =
        catalogue(arguments, host, options)
            .orElseThrow(
                () ->
                    new UsageException(
                        "This needs a catalogue of galaxies as its input, and not an image."));
    return new GalaxyStream(table, options, host.monitor());
  }

  /** The table that an option names, such as a list of lenses. */
  public static ListTable list(Option<Path> option, Arguments arguments, Host host) {
    return host.table(option)
        .map(table -> new ListTable(table, host.monitor()))
        .orElseGet(() -> ListTable.open(arguments.get(option), host.monitor()));
  }

  private static Optional<InputTable> catalogue(
      Arguments arguments, Host host, ReadOptions options) {
    Optional<InputTable> inMemory = host.table(Task.INPUT);
    String hdu = arguments.find(InputOptions.HDU).orElse(null);
    return inMemory.or(
        () ->
            InputTables.open(
                arguments.inputs(), hdu, new ShearVocabulary(options), host.monitor()));
  }

  /** The map in a FITS or TIFF file, or the host's current one. */
  public static Planes map(Arguments arguments, Host host) {
    return arguments.find(Task.INPUT).map(file -> image(file, host)).orElseGet(host::currentMap);
  }

  /** The columns of a file. */
  public static Columns columns(Path file) {
    return InputTables.open(file, null, new ShearVocabulary(ReadOptions.UNAIDED))
        .map(Inputs::columns)
        .orElse(new Columns(List.of(), Map.of()));
  }

  /** The columns of a table in memory. */
  public static Columns columns(Table table) {
    return columns(new MemoryTable(table));
  }

  /** The columns of a call's input, with what its options and its survey make of them. */
  public static Columns columns(Arguments arguments, Host host) {
    ReadOptions options = options(arguments, null);
    return catalogue(arguments, host, options)
        .map(table -> columns(table, options))
        .orElse(new Columns(List.of(), Map.of()));
  }

  private static Columns columns(InputTable table) {
    return columns(table, ReadOptions.UNAIDED);
  }

  private static Columns columns(InputTable table, ReadOptions given) {
    List<Column> all = table.columns();
    List<String> names =
        IntStream.range(0, all.size())
            .mapToObj(c -> all.get(c).name().isEmpty() ? String.valueOf(c + 1) : all.get(c).name())
            .toList();
    try {
      Survey survey = new Survey(table, given);
      ReadOptions options = survey.options();
      Map<String, String> guesses = new ColumnChoice(table, options, Monitor.SILENT).labels();
      if (survey.isKnown()) {
        guesses.put(InputOptions.SURVEY.key(), survey.name());
        guesses.put(InputOptions.FLIP.key(), options.flipOrNone().word());
      }
      return new Columns(names, guesses);
    } catch (BadInputException e) {
      return new Columns(names, Map.of());
    }
  }

  /** The shear with its galaxies only if they are few, so that any catalogue fits a small heap. */
  static Observation streamed(Arguments arguments, Host host) {
    return read(
        arguments,
        host,
        null,
        catalog -> catalog.isSmall() ? catalog.observation() : catalog.stack());
  }

  static Planes image(Path file, Host host) {
    return FileKind.of(file) == FileKind.TIFF
        ? host.openImage(file)
        : LensingFits.read(file, host.monitor());
  }

  private static Observation read(
      Arguments arguments,
      Host host,
      @Nullable String redshiftColumn,
      Function<Catalog, Observation> binning) {
    ReadOptions options = options(arguments, redshiftColumn);
    Optional<InputTable> table = catalogue(arguments, host, options);
    if (table.isEmpty()) {
      List<Path> files = arguments.inputs();
      String needed = "a catalogue, and this shear is already binned";
      arguments.refuseUnless(false, InputOptions.FOR_ROWS, needed);
      arguments.refuseUnless(
          options.survey().equalsIgnoreCase(ReadOptions.NONE),
          List.of(InputOptions.SURVEY),
          needed);
      return checked(
          files.isEmpty()
              ? StackInputs.current(arguments, host)
              : StackInputs.read(files.get(0), arguments, host),
          host);
    }
    arguments.refuseUnless(
        false,
        List.of(
            InputOptions.G2_FILE, InputOptions.WEIGHT_FILE, PlaneOptions.MASK, PlaneOptions.AXES),
        "an image, and " + table.get().source() + " is a catalogue");
    return checked(binning.apply(new Catalog(table.get(), options, host.monitor())), host);
  }

  private static Observation checked(Observation data, Host host) {
    SignCheck.run(data.field(), host.monitor());
    return data;
  }

  private static Frame frame(String text) {
    String[] words = text.strip().split("[\\s,]+", 2);
    return Frame.parse(words[0], words.length > 1 ? words[1] : "");
  }

  private static ReadOptions options(Arguments arguments, @Nullable String redshiftColumn) {
    if (arguments.changed(InputOptions.PIXEL) && arguments.changed(InputOptions.SIZE)) {
      throw new UsageException("Give --pixel or --size, but not both.");
    }
    Map<Role, String> columns = new EnumMap<>(Role.class);
    Map<String, String> texts = arguments.texts(OPTIONS);
    for (Role role : Role.values()) {
      String text = role == Role.ZS ? redshiftColumn : texts.get(role.key());
      if (text != null) {
        columns.put(role, text);
      }
    }
    return new ReadOptions(
        columns,
        arguments.get(InputOptions.SURVEY),
        arguments.find(InputOptions.WHERE).stream()
            .map(text -> Expression.parse("--where", text))
            .toList(),
        arguments.find(InputOptions.AROUND).orElse(null),
        arguments.get(InputOptions.RA_UNIT),
        arguments.find(InputOptions.FRAME).map(Inputs::frame).orElse(null),
        arguments.get(InputOptions.SHAPE),
        arguments.given(InputOptions.FLIP) ? arguments.get(InputOptions.FLIP) : null,
        arguments.find(InputOptions.TURN).orElse(null),
        arguments.find(InputOptions.PIXEL).orElse(null),
        arguments.find(InputOptions.SIZE).orElse(null));
  }
}
