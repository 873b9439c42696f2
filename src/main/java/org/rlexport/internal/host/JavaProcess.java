package org.rlexport.internal.host;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Starts a class of this program in a second Java process, however this one was started. */
public final class JavaProcess {
  /** For a quick start, and so that nothing but the program writes to its output or to a file. */
  private static final List<String> OPTIONS =
      List.of(
          "-XX:+IgnoreUnrecognizedVMOptions",
          "--enable-native-access=ALL-UNNAMED",
          "-Xms8m",
          "-XX:+UseSerialGC",
          "-XX:TieredStopAtLevel=1",
          "-XX:+SuppressFatalErrorMessage",
          "-XX:-CreateCoredumpOnCrash",
          "-XX:-UsePerfData",
          "-XX:+DisplayVMOutputToStderr",
          "-Xlog:disable");

  private JavaProcess() {}

  /** The class path has the jar or folder of the main class, and that of each other class. */
  public static Process start(Class<?> main, List<Class<?>> others, List<String> arguments)
      throws IOException {
    Set<String> path = new LinkedHashSet<>(List.of(location(main)));
    for (Class<?> other : others) {
      path.add(location(other));
    }
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(OPTIONS);
    for (String name : List.of("java.io.tmpdir", "os.arch")) {
      command.add("-D" + name + "=" + System.getProperty(name));
    }
    command.addAll(List.of("-cp", String.join(File.pathSeparator, path), main.getName()));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    // These are meant for this process: an agent's port, say, or another collector.
    builder
        .environment()
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    builder.environment().put(Cache.VARIABLE, Cache.standard().root().toString());
    return builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
  }

  private static String location(Class<?> type) throws IOException {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    URL url = source == null ? null : source.getLocation();
    if (url != null && url.getProtocol().equals("file")) {
      try {
        return Path.of(url.toURI()).toString();
      } catch (URISyntaxException | IllegalArgumentException unescaped) {
        return url.getPath();
      }
    } else if (url != null && url.openConnection() instanceof JarURLConnection nested) {
      return unpacked(nested.getJarFile()).toString();
    }
    return System.getProperty("java.class.path");
  }

  /** A jar that lies inside an application's own cannot go on a class path. */
  private static Path unpacked(JarFile jar) throws IOException {
    List<JarEntry> files = jar.stream().filter(entry -> !entry.isDirectory()).toList();
    String digest = Digests.of(files.stream().map(e -> e.getName() + " " + e.getCrc()).toList());
    return Cache.standard()
        .folder(
            "jar-" + digest,
            folder -> {
              for (JarEntry entry : files) {
                Path file = folder.resolve(entry.getName()).normalize();
                if (file.startsWith(folder.normalize())) {
                  Files.createDirectories(file.getParent());
                  try (InputStream in = jar.getInputStream(entry)) {
                    Files.copy(in, file);
                  }
                }
              }
            });
  }
}
