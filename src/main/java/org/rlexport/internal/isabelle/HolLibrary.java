package org.rlexport.internal.isabelle;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rlexport.internal.certificate.Templates;
import org.rlexport.internal.host.Digests;
import org.rlexport.internal.host.Resources;

/**
 * The part of the Isabelle library that certificates import.
 *
 * @param files each text by its path in an exported folder
 * @param session its name, which changes with the texts, since session names are global
 */
record HolLibrary(SortedMap<String, String> files, String session) {
  private static final String FOLDER = "lib/";
  private static final String TOP = "RL_Replay";
  private static final Pattern IMPORTS =
      Pattern.compile("(?s)\\btheory\\s+\\w+\\s+imports\\s(.*?)\\b(?:keywords|begin)\\b");
  private static final Pattern OWN_THEORY = Pattern.compile("\\bRL_\\w+");
  private static final Pattern ML_FILE = Pattern.compile("(?m)^ML_file \\\\<open>([\\w/.]+)");

  /** The top theory and all that it loads, from the jar. */
  static HolLibrary bundled() {
    SortedMap<String, String> files = new TreeMap<>();
    add(TOP + ".thy", files);
    return new HolLibrary(files, "RL_Library_" + Digests.of(files.values()).substring(0, 12));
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
    return Templates.render("isabelle/library.ROOT.ftl", Map.of("session", session, "theory", TOP));
  }
}
