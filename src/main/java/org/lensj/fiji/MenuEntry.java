package org.lensj.fiji;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of plugins.config, which lays out the menu.
 *
 * @param menus the path down to the label, from "Plugins"
 * @param plugIn what ImageJ runs: the bridge, with the command's name as its argument
 */
public record MenuEntry(List<String> menus, String label, String plugIn) {
  private static final Pattern LINE = Pattern.compile("(Plugins[^,]*), \"([^\"]+)\", (.+)");

  /** The simple name of its class in {@code org.lensj.fiji.command}. */
  String commandName() {
    return plugIn.substring(plugIn.indexOf('"') + 1, plugIn.lastIndexOf('"'));
  }

  public Class<? extends LensJCommand> commandClass() {
    return MenuBridge.create(commandName()).getClass();
  }

  /** All of LensJ's commands, in the menu's order. */
  public static List<MenuEntry> all() {
    // Every plugin has a file of this name, so ours is looked up beside this class.
    String self = String.valueOf(MenuEntry.class.getResource("MenuEntry.class"));
    String config = self.replace("org/lensj/fiji/MenuEntry.class", "plugins.config");
    try (InputStream in = URI.create(config).toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .map(LINE::matcher)
          .filter(Matcher::matches)
          .map(
              line ->
                  new MenuEntry(
                      List.of(line.group(1).split(">", -1)), line.group(2), line.group(3)))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
