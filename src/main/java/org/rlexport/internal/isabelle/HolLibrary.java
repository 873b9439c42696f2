package org.rlexport.internal.isabelle;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rlexport.internal.certificate.Templates;
import org.rlexport.internal.host.Digests;
import org.rlexport.internal.host.Resources;
import org.rlexport.internal.model.Op;

/**
 * The part of the Isabelle library that certificates import.
 *
 * @param files each text by its path in an exported folder
 * @param theories those that a session must name to load all the files
 */
record HolLibrary(SortedMap<String, String> files, List<String> theories) {
  private static final String FOLDER = "lib/";
  private static final String TOP = "RL_Replay";
  private static final Pattern IMPORTS =
      Pattern.compile("(?s)\\btheory\\s+\\w+\\s+imports\\s(.*?)\\b(?:keywords|begin)\\b");
  private static final Pattern OWN_THEORY = Pattern.compile("\\bRL_\\w+");
  private static final Pattern ML_FILE = Pattern.compile("(?m)^ML_file \\\\<open>([\\w/.]+)");

  /** The name of the session, which changes with the texts, since session names are global. */
  static final String SESSION =
      "RL_Library_" + Digests.of(whole().files().values()).substring(0, 12);

  /** The core, these further theories, and all that they load, from the jar. */
  static HolLibrary with(Collection<String> further) {
    List<String> theories =
        Stream.concat(Stream.of(TOP), further.stream().distinct().sorted()).toList();
    SortedMap<String, String> files = new TreeMap<>();
    theories.forEach(theory -> add(theory + ".thy", files));
    return new HolLibrary(files, theories);
  }

  private static HolLibrary whole() {
    return with(
        Stream.of(Op.values())
            .flatMap(op -> op.symbol().stream())
            .map(HolLibrary::theory)
            .toList());
  }

  /** The theory with the facts about an operator. */
  static String theory(Op.Symbol symbol) {
    return "RL_" + symbol.theory();
  }

  /** What to build a heap of. Two heaps serve all inputs: the core's, and that of everything. */
  HolLibrary forHeap() {
    return theories.size() == 1 ? this : whole();
  }

  private static void add(String file, Map<String, String> files) {
    if (files.containsKey(FOLDER + file)) {
      return;
    }
    String text = Resources.text("isabelle-lib/" + file);
    files.put(FOLDER + file, text);
    Matcher imports = IMPORTS.matcher(text);
    if (imports.find()) {
      OWN_THEORY
          .matcher(imports.group(1))
          .results()
          .forEach(name -> add(name.group() + ".thy", files));
      ML_FILE.matcher(text).results().forEach(name -> add(name.group(1), files));
    }
  }

  /** The library's entry in a ROOT file beside its folder. */
  String root() {
    return Templates.render(
        "isabelle/library.ROOT.ftl", Map.of("session", SESSION, "theories", theories));
  }
}
