package org.rlexport.conformance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.bench.Family;
import org.rlexport.internal.model.ProofSystem;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Input;
import org.rlexport.internal.pipeline.Pipeline;
import org.rlexport.internal.pipeline.Settings;
import org.rlexport.internal.pipeline.Target;
import org.rlexport.testing.Checks;

/** The inputs that both back ends must treat alike, checked once for both. */
final class Cases {
  private static final Path FOLDER = Path.of("src/test/resources/conformance");
  private static final Path IMPORTS = Path.of("src/test/resources/imports");
  private static final Path EXAMPLES = Path.of("examples");
  private static final int MACHINES = 8;

  /** What must become of a case. */
  enum Expected {
    CERTIFIED,
    /** A certified refutation. */
    REFUTED,
    /** With the pre-check off, the prover itself says no. */
    REFUSED
  }

  record Case(Expected expected, FileResult checked) {}

  private static List<Case> all;

  private Cases() {}

  static synchronized List<Case> all() throws IOException {
    if (all == null) {
      all = new ArrayList<>();
      add(Expected.CERTIFIED, files(FOLDER.resolve("certified")));
      add(Expected.REFUTED, files(FOLDER.resolve("refuted")));
      add(Expected.REFUSED, files(FOLDER.resolve("refused")));
      add(Expected.CERTIFIED, files(IMPORTS.resolve("safe")));
      add(Expected.REFUTED, files(IMPORTS.resolve("unsafe")));
      addExamples();
      add(Expected.CERTIFIED, generated());
      addRandomMachines();
    }
    return all;
  }

  private static void addExamples() throws IOException {
    for (Input input : files(EXAMPLES)) {
      if (input.name().matches(".*(off-by-one|stp-on-final|not-a-component).*")) {
        add(Expected.REFUSED, List.of(input));
      } else if (!input.name().contains("rejected") || input.name().contains("philosophers")) {
        add(
            input.name().matches(".*(overshoot|philosophers).*")
                ? Expected.REFUTED
                : Expected.CERTIFIED,
            List.of(input));
      }
    }
  }

  private static void addRandomMachines() {
    for (int seed = 0; seed < MACHINES; seed++) {
      RandomMachine machine = new RandomMachine(seed);
      Input exact =
          Input.text("exact" + seed + ".rl", machine.exact(ProofSystem.values()[seed % 3]));
      add(machine.isValid() ? Expected.CERTIFIED : Expected.REFUSED, List.of(exact));
      Input searched = Input.text("searched" + seed + ".rl", machine.searched());
      add(machine.isValid() ? Expected.CERTIFIED : Expected.REFUTED, List.of(searched));
    }
  }

  private static List<Input> generated() {
    List<Input> inputs = new ArrayList<>();
    inputs.add(Input.text("values.rl", RandomExpressions.theorems(RandomExpressions.samples())));
    inputs.add(Input.text("deep.rl", deepTerms()));
    inputs.add(Input.text("doubling.rl", doublingDefinitions()));
    for (Family family : Family.values()) {
      inputs.add(Input.text(family + ".rl", family.rl(family == Family.PROCESSES ? 3 : 20)));
    }
    String small = "machine Main { node a; } theorem Main : at a ~> at a proof { trv; }";
    for (String name :
        List.of(
            "03-foo",
            "Main",
            "Type",
            "a b",
            "one/same",
            "two/same",
            "two/Same",
            "é\"*)‹@{x}${y}$(z)#%:\\\n-")) {
      inputs.add(Input.text(name + ".rl", small));
    }
    return inputs;
  }

  private static String deepTerms() {
    int depth = 1500;
    return "machine Deep { var x, y : int; node a, b; edge a -> b do x := x%s, y := %sy%s; }\n"
            .formatted(" + 1".repeat(depth), "1 - (".repeat(depth), ")".repeat(depth))
        + "theorem deep : at a && x = 0 && y = 5 ~> at b && x = %d && y = 5 proof { stp; trv; }"
            .formatted(depth);
  }

  /** Written out, the last definition would have 2^40 leaves. */
  private static String doublingDefinitions() {
    StringBuilder text = new StringBuilder("machine Doubling { var x : int; node a; }\n");
    text.append("def f0(n : int) = n;\ndef p0 = at a && x > 0;\n");
    for (int i = 1; i <= 40; i++) {
      text.append("def f%d(n : int) = f%d(n) + f%<d(n);\n".formatted(i, i - 1));
      text.append("def p%d = p%d && (p%<d || x = %d);\n".formatted(i, i - 1, i));
    }
    return text + "theorem doubled : p40 ~> f40(x) >= 1099511627776 proof { trv; }";
  }

  private static void add(Expected expected, List<Input> inputs) {
    Settings settings =
        Checks.settings(
            Set.of(Target.values()), Path.of("unused"), false, expected != Expected.REFUSED);
    inputs.forEach(
        input -> all.add(new Case(expected, new Pipeline(settings, stage -> {}).check(input))));
  }

  private static List<Input> files(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths
          .map(Path::toString)
          .filter(name -> name.matches(".*\\.(rl|smt2|sl)") && !name.contains("model"))
          .sorted()
          .map(name -> Input.file(name, null))
          .toList();
    }
  }
}
