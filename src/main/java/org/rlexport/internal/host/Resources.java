package org.rlexport.internal.host;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The templates and library files that ship in the jar. */
public final class Resources {
  private Resources() {}

  public static boolean has(String path) {
    return Resources.class.getResource("/org/rlexport/" + path) != null;
  }

  /** The text at a path such as {@code coq-lib/Definitions.v}. */
  public static String text(String path) {
    try (InputStream in = Resources.class.getResourceAsStream("/org/rlexport/" + path)) {
      if (in == null) {
        throw new IllegalStateException("the jar lacks " + path);
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
