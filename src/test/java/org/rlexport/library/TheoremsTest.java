package org.rlexport.library;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.internal.host.Folders;
import org.rlexport.library.TheoremTable.Row;
import org.rlexport.testing.Provers;

/**
 * Builds both libraries whole and holds them to docs/theorems.md. Each audit also gets a planted
 * hole, which it must report.
 */
class TheoremsTest {
  private static final Pattern AXIOM =
      Pattern.compile("(?m)^(?!Axioms:)(?:\\w+\\.)*([\\w']+)\\s*:");

  @TempDir Path folder;

  @Test
  void onlyWhatGoesThroughCompletenessMayUseExcludedMiddle() throws IOException {
    List<Row> rows = TheoremTable.read();
    assertFalse(rows.isEmpty());
    for (Row row : rows) {
      assertFalse(row.coq().isEmpty(), row.result());
      for (String name : row.coq()) {
        assertTrue(
            row.axioms().isEmpty() || name.matches("extras\\.(Completeness|Components)\\..*"),
            name);
        assertTrue(name.startsWith("Rules.") || !row.isabelle().isEmpty(), name);
      }
    }
  }

  @Test
  void theCoqProjectsListEveryFile() throws IOException {
    Set<String> files = sources("coq-lib", ".v").keySet();
    assertEquals(
        files.stream().filter(file -> !file.startsWith("paco/real/")).collect(toSet()),
        Set.copyOf(coqOrder()));
  }

  @Test
  void isabelleTheoriesAddNoAxiom() throws IOException {
    sources("isabelle-lib", ".thy")
        .forEach((file, text) -> assertFalse(text.contains("axiomatization"), file));
  }

  @Test
  @Tag("coq")
  void coqWithoutPaco() throws IOException {
    Provers.needCoq();
    auditCoq("builtin");
  }

  @Test
  @Tag("paco")
  void coqOnPaco() throws IOException {
    Provers.needPaco();
    auditCoq("real");
  }

  @Test
  @Tag("isabelle")
  void isabelle() throws IOException {
    Provers.needIsabelle();
    List<String> names =
        TheoremTable.read().stream().flatMap(row -> row.isabelle().stream()).toList();
    Map<String, String> theories = sources("isabelle-lib", ".thy");
    Folders.write(folder.resolve("lib"), theories);
    Folders.write(folder.resolve("lib"), sources("isabelle-lib", ".ML"));
    Folders.write(folder.resolve("lib"), sources("isabelle-lib", "ROOT"));
    Folders.write(
        folder.resolve("audit"),
        Map.of(
            "ROOT",
            """
            session RL_Theorems_Audit = HOL +
              options [quick_and_dirty = false]
              sessions RL_Library RL_Extras
              theories Audit
            """,
            "Audit.thy",
            isabelleAudit(theories.keySet(), names)));
    run(List.of("isabelle", "build", "-c", "-d", "lib", "-d", "lib/extras", "-D", "audit"));
    assertEquals(List.of("planted"), Files.readAllLines(folder.resolve("audit/tainted")));
  }

  /** A theory that fails on a missing name, and writes out those that rest on an oracle. */
  private static String isabelleAudit(Set<String> files, List<String> names) {
    return """
        theory Audit imports %s begin
        ML \\<open>
          val facts =
            ("planted", [Skip_Proof.make_thm @{theory} @{prop False}]) ::
            map (fn name => (name, Global_Theory.get_thms @{theory} name)) [%s];
          val tainted = map fst (filter_out (null o Thm_Deps.all_oracles o snd) facts);
          File.write (Resources.master_directory @{theory} + Path.basic "tainted") (cat_lines tainted);
        \\<close>
        end
        """
        .formatted(
            files.stream().map(TheoremsTest::theoryName).collect(joining(" ")),
            names.stream().map(name -> '"' + name + '"').collect(joining(", ")));
  }

  private static String theoryName(String file) {
    String name = file.replaceAll(".*/|\\.thy$", "");
    return (file.startsWith("extras/") ? "RL_Extras." : "RL_Library.") + name;
  }

  private void auditCoq(String paco) throws IOException {
    Map<String, String> files = sources("coq-lib", ".v");
    StringBuilder audit = new StringBuilder();
    for (String listed : coqOrder()) {
      String file = listed.replace("paco/builtin/", "");
      Folders.write(folder, Map.of(file, files.get(listed.replace("/builtin/", "/" + paco + "/"))));
      compile(file);
      audit.append("Require RL.%s.\n".formatted(file.replaceAll("\\.v$", "").replace('/', '.')));
    }
    audit.append("Lemma hole : False. Admitted.\nDefinition planted := hole.\n");
    audit.append("Redirect \"planted\" Print Assumptions planted.\n");
    List<Row> rows = TheoremTable.read();
    for (String name : rows.stream().flatMap(row -> row.coq().stream()).toList()) {
      audit.append("Redirect \"%1$s\" Print Assumptions RL.%1$s.\n".formatted(name));
    }
    Files.writeString(folder.resolve("Audit.v"), audit);
    compile("Audit.v");

    assertEquals(Set.of("hole"), axioms("planted"));
    for (Row row : rows) {
      for (String name : row.coq()) {
        assertEquals(row.axioms(), axioms(name), name);
      }
    }
  }

  private Set<String> axioms(String name) throws IOException {
    String report = Files.readString(folder.resolve(name + ".out"));
    Set<String> axioms = AXIOM.matcher(report).results().map(m -> m.group(1)).collect(toSet());
    assertEquals(axioms.isEmpty(), report.contains("Closed under the global context"), report);
    return axioms;
  }

  private void compile(String file) {
    run(Stream.concat(Provers.coqc().stream(), Stream.of("-Q", ".", "RL", file)).toList());
  }

  private void run(List<String> command) {
    var result = Provers.run(folder, command);
    assertTrue(result.succeeded(), () -> command + "\n" + result.output());
  }

  /** The files of both Coq projects, in the order in which they compile. */
  private static List<String> coqOrder() throws IOException {
    List<String> files = new ArrayList<>();
    for (String project : List.of("", "extras/")) {
      Files.readAllLines(Path.of("coq-lib", project, "_CoqProject")).stream()
          .filter(line -> line.endsWith(".v") && !line.startsWith("#"))
          .forEach(line -> files.add(project + line));
    }
    return files;
  }

  /** The texts of a library's files with that ending, by relative path. */
  private static Map<String, String> sources(String library, String ending) throws IOException {
    Path root = Path.of(library);
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> all = Files.walk(root)) {
      for (Path file : all.filter(path -> path.toString().endsWith(ending)).toList()) {
        texts.put(root.relativize(file).toString().replace('\\', '/'), Files.readString(file));
      }
    }
    return texts;
  }
}
