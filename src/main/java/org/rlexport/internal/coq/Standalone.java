package org.rlexport.internal.coq;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.certificate.Templates;

/** One input and the library that it needs in a single file, each former file a module. */
final class Standalone {
  private static final Pattern REQUIRE =
      Pattern.compile("(?m)^(From Coq )?Require (Import |Export )?((?:[^.]|\\.\\S)*)\\.$");

  private final Export export;
  private final Set<String> standard = new LinkedHashSet<>();
  private final StringBuilder body = new StringBuilder();

  private Standalone(Export export) {
    this.export = export;
  }

  static String of(Certificate certificate, Library library) {
    Export export = new Export(certificate, "standalone", library);
    Standalone file = new Standalone(export);
    List<String> modules =
        export.files().stream().flatMap(f -> Library.required(f.text()).stream()).toList();
    library
        .closure(modules)
        .forEach(module -> file.add(module, library.texts().getOrDefault(module, "")));
    export.files().forEach(own -> file.add(own.name(), own.text()));
    file.add(Export.AUDIT, export.audit());
    return Templates.render(
        "coq/Standalone.v.ftl", Map.of("standard", file.standard, "body", file.body.toString()));
  }

  private void add(String module, String text) {
    String inner =
        REQUIRE.matcher(text).replaceAll(this::imports).replace(export.prefix() + ".", "");
    body.append("\nModule ")
        .append(module)
        .append(".\n")
        .append(inner)
        .append("End ")
        .append(module)
        .append(".\n");
  }

  /**
   * Coq's own libraries are required at the top; all that is left of a requirement is its import.
   */
  private String imports(MatchResult require) {
    String modules = require.group(3).replace("RL.", "");
    if (require.group(1) != null) {
      standard.addAll(Arrays.asList(modules.split("\\s+", -1)));
    }
    return require.group(2) == null
        ? ""
        : Matcher.quoteReplacement(require.group(2) + modules + ".");
  }
}
