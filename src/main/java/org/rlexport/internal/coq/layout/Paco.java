package org.rlexport.internal.coq.layout;

import java.util.Locale;
import org.rlexport.internal.host.Resources;

/** The two implementations of parameterised coinduction. */
public enum Paco {
  REAL,
  BUILTIN;

  /** The environment variable that forces one, in make and in a replay. */
  public static final String VARIABLE = "RL_PACO";

  /** A Coq file that is closed under the global context where real Paco can be used. */
  public static String probe() {
    return Resources.text("coq-lib/" + Library.source(Library.COINDUCTION, REAL));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
