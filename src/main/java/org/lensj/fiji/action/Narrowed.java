package org.lensj.fiji.action;

import java.util.List;
import java.util.Set;
import org.lensj.task.Arguments;
import org.lensj.task.Host;
import org.lensj.task.Option;
import org.lensj.task.Result;
import org.lensj.task.Task;
import org.lensj.task.Usage;

/**
 * One use of a task that has two commands in the menu.
 *
 * @param needed the options that make it this use; they come first, and the very first must be
 *     given
 * @param dropped the keys that belong to the other use
 */
public record Narrowed(Task whole, String summary, List<Option<?>> needed, Set<String> dropped)
    implements Task {
  @Override
  public Usage usage() {
    Usage all = whole.usage();
    return new Usage(all.name(), summary, all.example(), List.of())
        .with("Main options", needed)
        .with(
            "Further options",
            all.options().stream().filter(o -> !dropped.contains(o.key())).toList());
  }

  @Override
  public Result run(Arguments arguments, Host host) {
    needed.stream().limit(1).forEach(arguments::get);
    List<Option<?>> given = options().stream().filter(arguments::given).toList();
    return whole.run(new Arguments(whole.options(), arguments.texts(given)), host);
  }
}
