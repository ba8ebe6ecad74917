package org.lensj.task;

import java.util.ArrayList;
import java.util.List;

/**
 * All that users read about a task.
 *
 * @param name the command line's word for it
 * @param summary one sentence
 * @param example the words of a typical call, after the name
 * @param groups its options under headings, those that most users need first
 */
public record Usage(String name, String summary, String example, List<Group> groups) {
  /** Options that belong together. */
  public record Group(String heading, List<Option<?>> options) {}

  /** A task with the options that most users need. */
  public static Usage of(String name, String summary, String example, Option<?>... main) {
    return new Usage(name, summary, example, List.of()).with("Main options", List.of(main));
  }

  public Usage with(String heading, List<Option<?>> options) {
    return with(List.of(new Group(heading, options)));
  }

  /** Adds groups, less the options that are listed already. */
  public Usage with(List<Group> more) {
    List<Option<?>> listed = options();
    List<Group> all = new ArrayList<>(groups);
    for (Group group : more) {
      all.add(
          new Group(
              group.heading(), group.options().stream().filter(o -> !listed.contains(o)).toList()));
    }
    return new Usage(name, summary, example, List.copyOf(all));
  }

  public List<Option<?>> options() {
    return groups.stream().flatMap(group -> group.options().stream()).toList();
  }
}
