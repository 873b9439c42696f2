package org.rlexport.internal.host;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CountDownLatch;

/**
 * Replaces one set of generated files in a folder by another. A manifest in the folder lists the
 * set, so no other file is overwritten or removed. Unchanged files are not touched, and a
 * replacement that fails is undone.
 */
public final class OutputFiles {
  /** A file that the tool did not write stands where it must write. */
  public static final class InTheWay extends IOException {
    InTheWay(Path path) {
      super(path + " is in the way: rl-export did not write it. Move it, or choose another folder");
    }
  }

  private record Move(Path from, Path to) {}

  private final Path folder;
  private final String manifest;

  /** Sets of different names may share a folder. */
  public OutputFiles(Path folder, String set) {
    this.folder = folder;
    this.manifest = ".rl-export-" + set;
  }

  public Path folder() {
    return folder;
  }

  /** Does some work while no other run writes to this set. */
  public <T> T exclusively(Locks.Work<T> work) throws IOException {
    return Locks.holding(folder.resolve(manifest + ".lock"), work);
  }

  /** {@link #replace}, while no other run writes to this set. */
  public void replaceAlone(Map<String, String> files) throws IOException {
    exclusively(
        () -> {
          replace(files);
          return files;
        });
  }

  /** Fails if writing these files would overwrite something of the user's. */
  public void checkFree(Map<String, String> files) throws IOException {
    Set<String> own = listed();
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = folder.resolve(file.getKey());
      if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        boolean plain = Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS);
        if (!plain || !(own.contains(file.getKey()) || holds(path, file.getValue()))) {
          throw new InTheWay(path);
        }
      }
      for (Path above = path.getParent(); above != null; above = above.getParent()) {
        if (Files.exists(above, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(above)) {
          throw new InTheWay(above);
        }
      }
    }
  }

  /** Makes these files, by relative path, the whole set. */
  public void replace(Map<String, String> files) throws IOException {
    checkFree(files);
    Map<String, String> wanted = new LinkedHashMap<>();
    wanted.put(manifest, String.join("\n", new TreeSet<>(files.keySet())) + "\n");
    wanted.putAll(files);
    Path stage = folder.resolve(manifest + ".stage");
    Folders.delete(stage);
    Files.createDirectories(stage);
    try {
      commit(staged(wanted, stage));
    } finally {
      Folders.delete(stage);
    }
  }

  /** Writes what has changed into the stage, and returns the renames that put it in place. */
  private List<Move> staged(Map<String, String> wanted, Path stage) throws IOException {
    List<Move> moves = new ArrayList<>();
    for (String name : listed()) {
      Path path = folder.resolve(name);
      if (!wanted.containsKey(name) && Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
        moves.add(new Move(path, stage.resolve("old" + moves.size())));
      }
    }
    for (Map.Entry<String, String> file : wanted.entrySet()) {
      Path path = folder.resolve(file.getKey());
      if (!holds(path, file.getValue())) {
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
          moves.add(new Move(path, stage.resolve("old" + moves.size())));
        }
        moves.add(
            new Move(
                Files.writeString(stage.resolve("new" + moves.size()), file.getValue()), path));
      }
    }
    return moves;
  }

  /** Ctrl-C waits for the renames, which take moments, rather than stop among them. */
  private static void commit(List<Move> moves) throws IOException {
    CountDownLatch finished = new CountDownLatch(1);
    Deque<Move> done = new ArrayDeque<>();
    ShutdownHook hook = ShutdownHook.of(() -> await(finished));
    try {
      for (Move move : moves) {
        Files.createDirectories(move.to().getParent());
        Files.move(move.from(), move.to(), StandardCopyOption.ATOMIC_MOVE);
        done.push(move);
      }
    } catch (IOException e) {
      for (Move move : done) {
        Files.move(move.to(), move.from(), StandardCopyOption.ATOMIC_MOVE);
      }
      throw e;
    } finally {
      finished.countDown();
      hook.remove();
    }
  }

  private static void await(CountDownLatch latch) {
    try {
      latch.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Set<String> listed() throws IOException {
    Path path = folder.resolve(manifest);
    if (!Files.isRegularFile(path)) {
      return Set.of();
    }
    Set<String> names = new TreeSet<>(Files.readAllLines(path));
    Path root = folder.toAbsolutePath().normalize();
    names.removeIf(name -> name.isEmpty() || !root.resolve(name).normalize().startsWith(root));
    return names;
  }

  /** Whether the file is there with exactly this text. */
  public static boolean holds(Path path, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return Files.isRegularFile(path)
        && Files.size(path) == bytes.length
        && Arrays.equals(Files.readAllBytes(path), bytes);
  }
}
