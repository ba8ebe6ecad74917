package org.lensj.fiji.startup;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.lensj.fiji.FijiMenu;
import org.scijava.Priority;
import org.scijava.command.CommandService;
import org.scijava.event.EventHandler;
import org.scijava.module.event.ModulesRemovedEvent;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.plugin.PluginService;
import org.scijava.service.AbstractService;
import org.scijava.service.SciJavaService;
import org.scijava.service.Service;

/**
 * Leaves Fiji one of the two declarations of each command: the SciJava command, or on an old Java
 * the line of plugins.config. It starts before Fiji has patched ImageJ, so it must load no class of
 * ImageJ's.
 */
@Plugin(type = Service.class, priority = Priority.VERY_HIGH)
public final class FijiStartup extends AbstractService implements SciJavaService {
  @Parameter private PluginService plugins;

  private final AtomicBoolean done = new AtomicBoolean();

  @Override
  public void initialize() {
    if (JavaVersion.isTooOld()) {
      done.set(true);
      plugins.removePlugins(
          plugins.getPlugins().stream()
              .filter(info -> info.getClassName().matches("org\\.lensj\\.(?!fiji\\.startup\\.).*"))
              .collect(Collectors.toList()));
    }
  }

  /** Fiji sends this between reading ImageJ's menus and adding SciJava's commands to them. */
  @EventHandler
  void beforeMenusAreMerged(ModulesRemovedEvent event) {
    if (fijiHasStartedImageJ() && !done.getAndSet(true)) {
      FijiMenu.handOver(context().service(CommandService.class));
    }
  }

  private static boolean fijiHasStartedImageJ() {
    try {
      return Class.forName("net.imagej.legacy.LegacyService").getMethod("getInstance").invoke(null)
          != null;
    } catch (ReflectiveOperationException notFiji) {
      return false;
    }
  }
}
