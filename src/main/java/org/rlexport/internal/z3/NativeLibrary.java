package org.rlexport.internal.z3;

import com.microsoft.z3.Z3Exception;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.zip.CRC32;
import org.rlexport.internal.host.Cache;
import org.rlexport.internal.host.Digests;

/**
 * Loads Z3's native library from the cache, where it is unpacked once for each content.
 *
 * <p>In a worker, Z3's binding calls this in place of z3-turnkey's loader, which unpacks 35 MB on
 * every start and leaves them behind if the process is killed.
 */
public final class NativeLibrary {
  private NativeLibrary() {}

  /** Defines the binding's class with this one for its loader. Nothing may have used it yet. */
  static void install() throws IOException, IllegalAccessException {
    try (InputStream in =
        Objects.requireNonNull(Z3Exception.class.getResourceAsStream("Native.class"))) {
      String redirected =
          new String(in.readAllBytes(), StandardCharsets.ISO_8859_1)
              .replace(
                  constant("tools/aqua/turnkey/support/TurnKey"),
                  constant(NativeLibrary.class.getName().replace('.', '/')));
      MethodHandles.privateLookupIn(Z3Exception.class, MethodHandles.lookup())
          .defineClass(redirected.getBytes(StandardCharsets.ISO_8859_1));
    }
  }

  /** A short name as a class file holds it, after its length. */
  private static String constant(String name) {
    return String.valueOf(new char[] {0, (char) name.length()}).concat(name);
  }

  /** Loads the libraries that the jar bundles for this platform under a resource prefix. */
  public static void load(String prefix, Function<String, InputStream> resources) {
    String folder = "/" + prefix + "/" + platform() + "/";
    try {
      Properties metadata = new Properties();
      try (InputStream in = open(resources, folder + "turnkey.xml")) {
        metadata.loadFromXML(in);
      }
      List<String> bundled = listed(metadata, "bundled-libraries");
      List<String> order = listed(metadata, "load-commands");
      List<String> fingerprints = new ArrayList<>();
      for (String name : bundled) {
        fingerprints.add(folder + name + " " + fingerprint(resources, folder + name));
      }
      Cache.Filler unpack = target -> unpack(resources, folder, bundled, target);
      try {
        link(Cache.standard().folder("z3-" + Digests.of(fingerprints), unpack), order);
      } catch (IOException | UnsatisfiedLinkError e) {
        // The cache may be damaged or forbid execution.
        Path copy = Files.createTempDirectory("rl-export-z3");
        try {
          unpack.fill(copy);
          link(copy, order);
        } finally {
          bundled.forEach(name -> copy.resolve(name).toFile().delete());
          copy.toFile().delete();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String platform() {
    String name = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String system = name.startsWith("mac") ? "osx" : name.startsWith("windows") ? "windows" : name;
    String processor = System.getProperty("os.arch");
    return system
        + "/"
        + switch (processor) {
          case "x86_64" -> "amd64";
          case "i386" -> "x86";
          default -> processor;
        };
  }

  private static InputStream open(Function<String, InputStream> resources, String path)
      throws IOException {
    InputStream in = resources.apply(path);
    if (in == null) {
      throw new IOException("Z3 is not bundled for " + platform());
    }
    return in;
  }

  private static List<String> listed(Properties metadata, String key) {
    List<String> values = new ArrayList<>();
    while (metadata.containsKey(key + "." + values.size())) {
      values.add(metadata.getProperty(key + "." + values.size()));
    }
    return values;
  }

  /** The checksum and size, which a jar knows without inflating the entry. */
  private static String fingerprint(Function<String, InputStream> resources, String path)
      throws IOException {
    URL url = NativeLibrary.class.getResource(path);
    if (url != null && url.openConnection() instanceof JarURLConnection jar) {
      JarEntry entry = jar.getJarEntry();
      return entry.getCrc() + " " + entry.getSize();
    }
    try (InputStream in = open(resources, path)) {
      byte[] bytes = in.readAllBytes();
      CRC32 checksum = new CRC32();
      checksum.update(bytes);
      return checksum.getValue() + " " + bytes.length;
    }
  }

  private static void unpack(
      Function<String, InputStream> resources, String folder, List<String> names, Path target)
      throws IOException {
    for (String name : names) {
      try (InputStream in = open(resources, folder + name)) {
        Files.copy(in, target.resolve(name));
      }
    }
  }

  private static void link(Path folder, List<String> names) {
    names.forEach(name -> System.load(folder.resolve(name).toString()));
  }
}
