package org.rlexport.internal.isabelle;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.rlexport.internal.certificate.Templates;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Var;

/**
 * The theory in which the user's scripts prove facts, each on its plain statement.
 *
 * @param byLine each fact by the line at which its lemma starts
 */
record Scripts(String text, NavigableMap<Integer, Fact> byLine) {
  /** The facts that have a script for Isabelle. */
  static List<Fact> facts(Development development) {
    return development.document().facts().stream()
        .filter(fact -> fact.isabelleScript() != null)
        .toList();
  }

  static Scripts of(Development development, Names names, Map<String, String> header) {
    StringBuilder text = new StringBuilder(Templates.render("isabelle/Scripts.thy.ftl", header));
    NavigableMap<Integer, Fact> byLine = new TreeMap<>();
    int line = 1 + lineEnds(text);
    for (Fact fact : facts(development)) {
      String lemma = lemma(fact, names);
      byLine.put(line, fact);
      line += lineEnds(lemma);
      text.append(lemma);
    }
    return new Scripts(text + "end\n", byLine);
  }

  private static int lineEnds(CharSequence text) {
    return (int) text.chars().filter(c -> c == '\n').count();
  }

  private static String lemma(Fact fact, Names names) {
    Function<Var, String> local = names.parameters();
    List<String> fixes =
        fact.parameters().stream()
            .map(p -> "\"" + local.apply(p) + "\" :: " + HolPrinter.type(p.sort()))
            .toList();
    return Templates.render(
        "isabelle/lemma.ftl",
        Map.of(
            "name", names.of(fact),
            "fixes", fixes,
            "statement", StatementTheory.wrap(new HolPrinter(names, local).print(fact.matrix(), 0)),
            "script", Objects.requireNonNull(fact.isabelleScript()).strip()));
  }
}
