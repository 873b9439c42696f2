package org.rlexport.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The entry point of the jar. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Terminal terminal =
        new Terminal(
            new PrintWriter(
                new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8),
            new PrintWriter(
                new FileOutputStream(FileDescriptor.err), false, StandardCharsets.UTF_8),
            System.getenv(),
            isInteractive());
    System.exit(Command.run(args, terminal));
  }

  /** The launcher says whether standard error is a terminal, which Java cannot ask. */
  private static boolean isInteractive() {
    return Boolean.getBoolean("rlexport.terminal");
  }
}
