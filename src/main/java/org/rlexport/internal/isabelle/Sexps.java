package org.rlexport.internal.isabelle;

import java.util.Collection;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** S-expressions, the notation of proof files: integers, words, and bracketed lists of them. */
final class Sexps {
  private Sexps() {}

  /** A list. The members of a collection or a stream among the items are items themselves. */
  static String list(Object... items) {
    return join(" ", items);
  }

  /** A list with each item on a line of its own. */
  static String lines(Object... items) {
    return join("\n", items);
  }

  private static String join(String separator, Object... items) {
    StringJoiner out = new StringJoiner(separator, "(", ")");
    for (Object item : items) {
      if (item instanceof Collection<?> members) {
        members.forEach(member -> out.add(member.toString()));
      } else if (item instanceof Stream<?> members) {
        members.forEachOrdered(member -> out.add(member.toString()));
      } else {
        out.add(item.toString());
      }
    }
    return out.toString();
  }
}
