package org.rlexport.internal.coq.proof;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.rlexport.internal.certificate.Templates;
import org.rlexport.internal.coq.layout.Unit;

/** Text from a macro of {@code templates/coq/proof}. */
enum Fragment {
  CLAUSES,
  MACHINE,
  SETTING,
  FACT,
  RULE,
  THEOREM,
  REFUTATION;

  /** The macro of this file, at arguments that are units, strings, numbers, lists and maps. */
  String of(String macro, Object... arguments) {
    return Templates.render(
        "coq/proof/Fragment.ftl",
        Map.of(
            "file",
            name().toLowerCase(Locale.ROOT),
            "macro",
            macro,
            "arguments",
            Stream.of(arguments).map(a -> a instanceof Unit ? a.toString() : a).toList()));
  }
}
