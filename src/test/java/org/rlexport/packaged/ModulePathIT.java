package org.rlexport.packaged;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.internal.host.Folders;
import org.rlexport.internal.host.Processes;
import org.rlexport.testing.Provers;

/** The library on the module path, in a program that uses Z3 itself. */
class ModulePathIT {
  @Test
  void aModuleUsesTheLibraryBesideZ3(@TempDir Path folder) throws IOException {
    Folders.write(
        folder,
        Map.of(
            "module-info.java",
                "module user { requires org.rlexport; requires tools.aqua.turnkey.z3; }",
            "user/User.java",
                """
        package user;
        import java.nio.file.Path;
        import org.rlexport.api.*;
        public class User {
          public static void main(String[] args) {
            try (var own = new com.microsoft.z3.Context()) {
              System.out.println(own.mkSolver().check());
              Theory theory = Theory.read(Path.of(args[0]));
              System.out.println(RlExport.create().export(theory, Path.of("out"), Prover.COQ).orThrow().isExported());
            }
          }
        }
        """));
    String modules;
    try (Stream<Path> built = Files.list(Path.of("target").toAbsolutePath())) {
      modules =
          Stream.concat(
                  built
                      .map(Path::toString)
                      .filter(jar -> jar.matches(".*/rl-export-[0-9.]+\\.jar")),
                  Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                      .filter(
                          jar ->
                              jar.endsWith(".jar")
                                  && !jar.matches(
                                      ".*/(rl-export|junit|archunit|opentest4j|surefire)[^/]*")))
              .collect(Collectors.joining(File.pathSeparator));
    }
    Path tools = Path.of(System.getProperty("java.home"), "bin");
    Processes.Result compiled =
        Provers.run(
            folder,
            List.of(
                tools.resolve("javac").toString(),
                "-p",
                modules,
                "-d",
                "classes",
                "module-info.java",
                "user/User.java"));
    assertTrue(compiled.succeeded(), compiled::output);
    Processes.Result ran =
        Provers.run(
            folder,
            List.of(
                tools.resolve("java").toString(),
                "-p",
                "classes" + File.pathSeparator + modules,
                "--add-modules",
                "ALL-MODULE-PATH",
                "-m",
                "user/user.User",
                Path.of("examples/horn/counters.smt2").toAbsolutePath().toString()));
    assertTrue(ran.output().endsWith("SATISFIABLE\ntrue\n"), ran::output);
  }
}
