package org.lensj.fiji;

import ij.IJ;
import ij.gui.HTMLDialog;
import java.util.List;
import org.lensj.data.Provenance;
import org.lensj.fiji.action.Action;
import org.lensj.fiji.action.ImageJHost;
import org.lensj.fiji.action.Products;
import org.lensj.fiji.dialog.Wording;
import org.lensj.task.Arguments;
import org.lensj.task.Option;

/**
 * The pages of the Help menu. They need no network, and go to the Log where there is no display.
 */
public enum HelpPage implements Action {
  MANUAL("LensJ Manual", "Shows the first steps, and what each command does."),
  ABOUT("About LensJ", "Shows the version, the licence and what to cite.");

  private static final String FIRST_STEPS =
      """
      <p>LensJ maps and weighs mass by weak lensing. Its commands are under Plugins &gt; LensJ.</p>
      <ol>
      <li><b>Open LensJ Sample</b>, or drop your catalogue of galaxy shapes on Fiji.
      <li><b>Mass Map &gt; Maximum Probability Map</b> maps the mass, with errors.
      <li><b>Measure &gt; Weigh Cluster</b> fits haloes. On the sample, try redshifts of 0.3 and 1.
      <li>Or draw an area on the map, and choose <b>Measure &gt; Aperture Mass</b>.
      </ol>
      <p>Read the Log: it says what was chosen for you, and warns when a result is in doubt.
      Each dialog's Help button explains its fields, and gives their macro keys.
      The full manual is the folder <code>docs</code> that comes with LensJ's source.</p>
      """;

  private static final String CREDITS =
      """
      <p>Weak-lensing mass maps and masses for Fiji and ImageJ.</p>
      <p>If you use it, please cite LensJ with this version number, and
      Squires, G. &amp; Kaiser, N. 1996, Unbiased Cluster Lens Reconstruction, ApJ 473, 65.</p>
      <p>The licence is BSD-2-Clause. The bundled libraries have their own, which
      <code>META-INF/LensJ/NOTICE</code> in the jar lists.</p>
      """;

  private final String title;
  private final String summary;

  HelpPage(String title, String summary) {
    this.title = title;
    this.summary = summary;
  }

  @Override
  public String summary() {
    return summary;
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public Reads reads() {
    return Reads.NOTHING;
  }

  @Override
  public Products perform(Arguments arguments, ImageJHost host) {
    String body =
        "<h2>LensJ "
            + Provenance.version()
            + "</h2>\n"
            + (this == ABOUT ? CREDITS : FIRST_STEPS + commands());
    if (IJ.getInstance() == null) {
      host.monitor()
          .info(body.replaceAll("<[^>]*>", "").replace("&gt;", ">").replace("&amp;", "&").strip());
    } else {
      new HTMLDialog(title, Wording.page(body), false).toFront();
    }
    return Products.NONE;
  }

  private static String commands() {
    StringBuilder table = new StringBuilder("<table>");
    for (MenuEntry entry : MenuEntry.all()) {
      String summary = MenuBridge.create(entry.commandName()).invocation().action().summary();
      table.append(
          "<tr valign=top><td><b>%s</b> <td>%s\n".formatted(entry.label(), Wording.html(summary)));
    }
    return table.append("</table>").toString();
  }
}
