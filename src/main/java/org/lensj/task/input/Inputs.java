package org.lensj.task.input;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lensj.catalog.Catalog;
import org.lensj.catalog.GalaxyStream;
import org.lensj.catalog.ListTable;
import org.lensj.catalog.SignCheck;
import org.lensj.catalog.columns.ColumnChoice;
import org.lensj.catalog.columns.ReadOptions;
import org.lensj.catalog.columns.Role;
import org.lensj.catalog.columns.ShearVocabulary;
import org.lensj.data.Galaxies;
import org.lensj.data.Observation;
import org.lensj.data.Planes;
import org.lensj.io.FileKind;
import org.lensj.io.fits.LensingFits;
import org.lensj.io.table.Column;
import org.lensj.io.table.InputTable;
import org.lensj.io.table.MemoryTable;
import org.lensj.io.table.TableFiles;
import org.lensj.report.BadInputException;
import org.lensj.report.Monitor;
import org.lensj.report.Table;
import org.lensj.report.UsageException;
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

  private Inputs() {}

  /**
   * A catalogue's columns, for a dialog.
   *
   * @param names each column's name, or its number where it has none; none for an image
   * @param guesses by option key, the columns that would be read unaided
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
    String hdu = arguments.find(InputOptions.HDU).orElse(null);
    return host.table(Task.INPUT)
        .or(
            () ->
                arguments
                    .find(Task.INPUT)
                    .flatMap(file -> TableFiles.open(file, hdu, new ShearVocabulary(options))));
  }

  /** The map in a FITS or TIFF file, or the host's current one. */
  public static Planes map(Arguments arguments, Host host) {
    return arguments.find(Task.INPUT).map(file -> image(file, host)).orElseGet(host::currentMap);
  }

  /** The columns of a file. */
  public static Columns columns(Path file) {
    return TableFiles.open(file, null, new ShearVocabulary(ReadOptions.UNAIDED))
        .map(Inputs::columns)
        .orElse(new Columns(List.of(), Map.of()));
  }

  /** The columns of a table in memory. */
  public static Columns columns(Table table) {
    return columns(new MemoryTable(table));
  }

  private static Columns columns(InputTable table) {
    List<Column> all = table.columns();
    List<String> names =
        IntStream.range(0, all.size())
            .mapToObj(c -> all.get(c).name().isEmpty() ? String.valueOf(c + 1) : all.get(c).name())
            .toList();
    try {
      return new Columns(
          names, new ColumnChoice(table, ReadOptions.UNAIDED, Monitor.SILENT).labels());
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
      return checked(
          files.isEmpty()
              ? StackInputs.current(arguments, host)
              : StackInputs.read(files.get(0), arguments, host),
          host);
    }
    arguments.refuseUnless(
        false,
        List.of(InputOptions.G2_FILE, InputOptions.WEIGHT_FILE),
        "an image, and " + table.get().source() + " is a catalogue");
    return checked(binning.apply(new Catalog(table.get(), options, host.monitor())), host);
  }

  private static Observation checked(Observation data, Host host) {
    SignCheck.run(data.field(), host.monitor());
    return data;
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
        arguments.get(InputOptions.RA_UNIT),
        arguments.get(InputOptions.SHAPE),
        arguments.get(InputOptions.FLIP),
        arguments.find(InputOptions.PIXEL).orElse(null),
        arguments.find(InputOptions.SIZE).orElse(null));
  }
}
