package org.rlexport.internal.host;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Mutual exclusion between threads and processes, through a lock file. */
public final class Locks {
  private static final long RETRY_MILLIS = 50;

  /** Closing any channel drops a process's lock on the file, so threads take turns to open it. */
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  /** Work on files. */
  public interface Work<T> {
    T run() throws IOException;
  }

  private Locks() {}

  /** Waits for the lock, does the work, and lets go. Not reentrant. */
  public static <T> T holding(Path lockFile, Work<T> work) throws IOException {
    Path folder = Files.createDirectories(lockFile.toAbsolutePath().getParent()).toRealPath();
    Path file = folder.resolve(lockFile.getFileName());
    while (!OPEN.add(file)) {
      pause();
    }
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      while (channel.tryLock() == null) {
        pause();
      }
      return work.run();
    } finally {
      OPEN.remove(file);
    }
  }

  private static void pause() throws InterruptedIOException {
    try {
      Thread.sleep(RETRY_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for a lock");
    }
  }
}
