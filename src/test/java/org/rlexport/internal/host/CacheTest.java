package org.rlexport.internal.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
  @TempDir Path root;

  @Test
  void concurrentAskersFillAFolderOnceAndAFailedFillIsRedone() throws Exception {
    Cache cache = new Cache(root);
    Cache.Filler broken =
        folder -> {
          Files.writeString(folder.resolve("half"), "");
          throw new IOException("broken");
        };
    assertThrows(IOException.class, () -> cache.folder("entry", broken));
    AtomicInteger fills = new AtomicInteger();
    List<FutureTask<Path>> askers =
        Stream.generate(
                () ->
                    new FutureTask<>(
                        () -> cache.folder("entry", folder -> fills.incrementAndGet())))
            .limit(4)
            .toList();
    askers.forEach(asker -> new Thread(asker).start());
    for (FutureTask<Path> asker : askers) {
      assertFalse(Files.exists(asker.get().resolve("half")));
    }
    assertEquals(1, fills.get());
  }
}
