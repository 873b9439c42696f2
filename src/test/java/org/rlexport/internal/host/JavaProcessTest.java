package org.rlexport.internal.host;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaProcessTest {
  /** A program of one class. */
  public static final class Echo {
    public static void main(String[] args) {
      System.out.print(args[0]);
    }

    private Echo() {}
  }

  @Test
  void startsAClassThatIsNotOnTheClassPath(@TempDir Path folder) throws Exception {
    String entry = Echo.class.getName().replace('.', '/') + ".class";
    Path jar = folder.resolve("a b.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        InputStream in = Echo.class.getResourceAsStream("/" + entry)) {
      out.putNextEntry(new JarEntry(entry));
      in.transferTo(out);
    }
    for (URI place : List.of(jar.toUri(), URI.create("jar:" + jar.toUri() + "!/"))) {
      try (URLClassLoader loader = new URLClassLoader(new URL[] {place.toURL()}, null)) {
        Process process =
            JavaProcess.start(loader.loadClass(Echo.class.getName()), List.of(), List.of("heard"));
        assertEquals(
            "heard", new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
      }
    }
  }
}
