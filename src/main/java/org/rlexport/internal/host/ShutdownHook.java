package org.rlexport.internal.host;

import java.util.concurrent.CancellationException;

/** Something to do if the JVM shuts down in the middle of some work. */
final class ShutdownHook {
  private final Thread thread;

  private ShutdownHook(Thread thread) {
    this.thread = thread;
  }

  /** Throws {@link CancellationException} if the JVM is shutting down already. */
  static ShutdownHook of(Runnable action) {
    Thread thread = new Thread(action);
    unlessShuttingDown(() -> Runtime.getRuntime().addShutdownHook(thread));
    return new ShutdownHook(thread);
  }

  /** Throws {@link CancellationException} if the JVM is shutting down already. */
  void remove() {
    unlessShuttingDown(() -> Runtime.getRuntime().removeShutdownHook(thread));
  }

  private static void unlessShuttingDown(Runnable change) {
    try {
      change.run();
    } catch (IllegalStateException shuttingDown) {
      throw new CancellationException("the process is shutting down");
    }
  }
}
