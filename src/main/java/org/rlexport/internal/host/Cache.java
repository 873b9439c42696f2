package org.rlexport.internal.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;

/** Folders that are costly to make and are named by a hash of what they are made from. */
public final class Cache {
  static final String VARIABLE = "RL_EXPORT_CACHE";
  private static final String COMPLETE = ".complete";
  private static final String SECRET = "secret";

  /** Fills an empty folder, or throws. */
  public interface Filler {
    void fill(Path folder) throws IOException;
  }

  private final Path root;

  public Cache(Path root) {
    this.root = root.toAbsolutePath();
  }

  /**
   * {@code RL_EXPORT_CACHE}, or {@code rl-export} in the user's cache folder. Where that cannot be
   * written, a private temporary folder that lasts as long as the process.
   */
  public static Cache standard() {
    return Standard.CACHE;
  }

  /** A random text that stays the same for as long as the cache does. */
  public String secret() throws IOException {
    Path folder =
        folder(
            SECRET,
            empty -> Files.writeString(empty.resolve(SECRET), UUID.randomUUID().toString()));
    return Files.readString(folder.resolve(SECRET));
  }

  Path root() {
    return root;
  }

  private static final class Standard {
    static final Cache CACHE = new Cache(locate());

    private static Path locate() {
      Path home = variable("HOME").orElseGet(() -> Path.of(System.getProperty("user.home")));
      Path caches = variable("XDG_CACHE_HOME").orElse(home.resolve(".cache"));
      Path root = variable(VARIABLE).orElse(caches.resolve("rl-export"));
      try {
        return Files.isWritable(Files.createDirectories(root)) ? root : temporary();
      } catch (IOException e) {
        return temporary();
      }
    }

    private static Optional<Path> variable(String name) {
      return Optional.ofNullable(System.getenv(name)).filter(v -> !v.isEmpty()).map(Path::of);
    }

    private static Path temporary() {
      try {
        Path root = Files.createTempDirectory("rl-export");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> discard(root)));
        return root;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private static void discard(Path root) {
      try {
        Folders.delete(root);
      } catch (IOException e) {
        root.toFile().deleteOnExit();
      }
    }
  }

  /**
   * The folder of that name, filled first unless an earlier run completed it. Runs that ask at the
   * same time wait for the one that fills it. It is filled in place, so paths in it stay valid.
   */
  public Path folder(String name, Filler filler) throws IOException {
    Path folder = root.resolve(name);
    if (Files.exists(folder.resolve(COMPLETE))) {
      return folder;
    }
    return Locks.holding(
        root.resolve(name + ".lock"),
        () -> {
          if (!Files.exists(folder.resolve(COMPLETE))) {
            Folders.delete(folder);
            filler.fill(Files.createDirectories(folder));
            Files.createFile(folder.resolve(COMPLETE));
          }
          return folder;
        });
  }
}
