package org.rlexport;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the packages to the order of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.rlexport");

  /** A package may import only those in earlier rows. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("model"),
          List.of("kernel", "syntax", "plan", "algebra", "host"),
          List.of("tactic", "smtlib", "obligation"),
          List.of("smt", "z3", "certificate"),
          List.of("search", "horn", "coq", "isabelle"),
          List.of("pipeline"),
          List.of("report", "lsp"),
          List.of("cli", "api"));

  private static String box(JavaClass type) {
    return type.getPackageName()
        .replaceFirst("^org\\.rlexport\\.(?:internal\\.)?([a-z0-9]+).*", "$1");
  }

  private static int layer(String box) {
    return LAYERS.indexOf(
        LAYERS.stream().filter(row -> row.contains(box)).findFirst().orElseThrow());
  }

  @Test
  void importsGoOneWay() {
    for (JavaClass type : CLASSES) {
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        JavaClass target = dependency.getTargetClass();
        if (target.getPackageName().startsWith("org.rlexport") && !box(target).equals(box(type))) {
          assertTrue(layer(box(target)) < layer(box(type)), dependency::getDescription);
        }
      }
    }
  }

  @Test
  void onlyTheKernelCanMakeATheorem() {
    for (String name : List.of("Checked", "Derivation")) {
      for (JavaMember constructor :
          CLASSES.get("org.rlexport.internal.kernel." + name).getConstructors()) {
        assertFalse(isPublic(constructor), name);
      }
    }
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..cli..")
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }

  @Test
  void theApiShowsNoInternalType() {
    for (JavaClass type : CLASSES.getPackage("org.rlexport.api").getClasses()) {
      if (type.getModifiers().contains(JavaModifier.PUBLIC)) {
        type.getMembers().stream()
            .filter(ArchitectureTest::isPublic)
            .flatMap(member -> member.getAllInvolvedRawTypes().stream())
            .forEach(
                used ->
                    assertFalse(
                        used.getName().contains("rlexport.internal"), type + " shows " + used));
      }
    }
  }

  private static boolean isPublic(JavaMember member) {
    return member.getModifiers().contains(JavaModifier.PUBLIC);
  }
}
