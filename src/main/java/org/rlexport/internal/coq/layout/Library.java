package org.rlexport.internal.coq.layout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rlexport.internal.host.Resources;
import org.rlexport.internal.plan.LibraryFact;

/** The files of coq-lib that certificates rest on. */
public final class Library {
  /** The proof systems and the checker. Each is joined with all that only it needs. */
  private static final List<String> ROOTS = List.of("Rules", "Certificates");

  static final String COINDUCTION = "Coinduction";
  private static final String FACTS = "Facts";
  private static final String DATA = "Data";

  /** What a replay compiles first, for nearly every certificate needs it. */
  public static final List<String> CORE = Stream.concat(ROOTS.stream(), Stream.of(FACTS)).toList();

  /** What statements need, is shared by the roots, or has two versions. */
  private static final Set<String> APART =
      Set.of("Definitions", "Machines", "Judgements", COINDUCTION);

  private static final Pattern REQUIRE = Pattern.compile("(?m)^Require\\b(?:[^.]|\\.\\S)*");
  private static final Pattern MODULE = Pattern.compile("\\bRL\\.(\\w+)");

  private static final Pattern QUALIFIED = Pattern.compile("[ (@]([A-Z]\\w+)\\.\\w");

  /** The root that holds each joined module. */
  private final Map<String, String> joined = new LinkedHashMap<>();

  private final Map<String, String> texts = new LinkedHashMap<>();

  /** The core, and the modules that these Coq texts require. A folder carries no others. */
  public Library(List<String> clients) {
    Set<String> apart = new HashSet<>(APART);
    apart.addAll(ROOTS);
    if (clients.stream().anyMatch(Library::needsData)) {
      apart.add(DATA);
    }
    ROOTS.forEach(root -> join(root, apart));
    load(FACTS);
    clients.forEach(this::provide);
  }

  /** Whether the text needs Data.v other than through the checker, which else takes it in. */
  private static boolean needsData(String text) {
    return required(text).stream()
        .filter(module -> !ROOTS.contains(module) && exists(module))
        .anyMatch(module -> module.equals(DATA) || needsData(Resources.text(resource(module))));
  }

  private void join(String root, Set<String> apart) {
    load(root);
    Fusion fusion = new Fusion();
    for (String module : List.copyOf(texts.keySet())) {
      if (!apart.contains(module)) {
        joined.put(module, root);
        fusion.addModule(
            "RL." + module,
            Objects.requireNonNull(texts.remove(module))
                .replace("Require Import RL.Machines.\n", "")
                .replace("Require Import RL.Machines ", "Require Import "));
      }
    }
    fusion.add("\n" + texts.get(root));
    texts.put(root, fusion.render("coq/Joined.v.ftl"));
  }

  private void provide(String text) {
    required(text).stream().filter(Library::exists).forEach(this::load);
  }

  private void load(String module) {
    if (!texts.containsKey(module) && !joined.containsKey(module)) {
      String text = Resources.text(resource(module));
      for (Map.Entry<String, String> inner : joined.entrySet()) {
        text =
            text.replace(
                "Require Import RL." + inner.getKey() + ".\n",
                "Require RL.%1$s.\nImport %1$s.%2$s.\n"
                    .formatted(inner.getValue(), inner.getKey()));
      }
      provide(text);
      texts.put(module, text);
    }
  }

  private static String resource(String module) {
    return "coq-lib/" + source(module, Paco.BUILTIN).replaceFirst("^lib/", "");
  }

  private static boolean exists(String module) {
    return Resources.has(resource(module));
  }

  /** The modules by which some texts qualify names. */
  static List<String> mentioned(Stream<String> texts) {
    return texts
        .flatMap(text -> QUALIFIED.matcher(text).results())
        .map(name -> name.group(1))
        .distinct()
        .filter(Library::exists)
        .sorted()
        .toList();
  }

  /** Where a module's source lies in an exported folder. */
  public static String source(String module, Paco paco) {
    return (module.equals(COINDUCTION) ? "paco/" + paco : "lib") + "/" + module + ".v";
  }

  /** The library's modules that a Coq text requires. */
  public static List<String> required(String text) {
    return REQUIRE
        .matcher(text)
        .results()
        .flatMap(line -> MODULE.matcher(line.group()).results())
        .map(name -> name.group(1))
        .distinct()
        .toList();
  }

  /** Each module's text, after those that it needs, with the built-in coinduction. */
  public Map<String, String> texts() {
    return texts;
  }

  public List<String> needs(String module) {
    return required(texts.getOrDefault(module, ""));
  }

  /** These modules and all that they need, each after what it needs. Other names are ignored. */
  public List<String> closure(Collection<String> modules) {
    Set<String> wanted = new HashSet<>(modules);
    List<String> order = new ArrayList<>(texts.keySet());
    for (int i = order.size() - 1; i >= 0; i--) {
      if (wanted.contains(order.get(i))) {
        wanted.addAll(needs(order.get(i)));
      }
    }
    return order.stream().filter(wanted::contains).toList();
  }

  /** The module that proves a fact. */
  public static String moduleOf(LibraryFact fact) {
    return exists(fact.theory()) ? fact.theory() : FACTS;
  }

  /** The library's part of an exported folder. */
  public Map<String, String> files() {
    Map<String, String> files = new TreeMap<>();
    texts.forEach((module, text) -> files.put(source(module, Paco.BUILTIN), text));
    files.put(source(COINDUCTION, Paco.REAL), Paco.probe());
    return files;
  }
}
