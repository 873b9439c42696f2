package org.rlexport.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * The promise that a released API keeps working: lines may join public-api.txt, and never leave.
 */
class CompatibilityTest {
  static Set<String> signatures() {
    Set<String> signatures = new TreeSet<>();
    for (JavaClass imported : new ClassFileImporter().importPackages("org.rlexport.api")) {
      Class<?> type = imported.reflect();
      if (Modifier.isPublic(type.getModifiers())) {
        signatures.add(type.toGenericString());
        Arrays.stream(type.getDeclaredMethods())
            .filter(CompatibilityTest::isPublic)
            .forEach(m -> signatures.add(m.toGenericString()));
        Arrays.stream(type.getDeclaredFields())
            .filter(CompatibilityTest::isPublic)
            .forEach(f -> signatures.add(f.toGenericString()));
      }
    }
    return signatures.stream()
        .map(s -> s.replaceAll("\\b(org\\.rlexport\\.api|java\\.[a-z.]+)\\.", ""))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static boolean isPublic(Member member) {
    return Modifier.isPublic(member.getModifiers()) && !member.isSynthetic();
  }

  @Test
  void thePublicApiIsTheListedOne() throws IOException {
    assertEquals(
        Files.readString(Path.of("src/test/resources/public-api.txt")),
        String.join("\n", signatures()) + "\n");
  }
}
