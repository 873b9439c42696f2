package tools.aqua.turnkey.support;

import java.io.InputStream;
import java.util.function.Function;
import org.rlexport.internal.z3.NativeLibrary;

/**
 * The entry point that Z3's binding calls to load its native library.
 *
 * <p>It stands in for turnkey-support's class of this name, which unpacks 35 MB on every start and
 * has no setting to keep them. Where an application has both, either one loads Z3.
 */
public final class TurnKey {
  private TurnKey() {}

  /** Loads the libraries that are bundled under a resource prefix. */
  public static void load(String prefix, Function<String, InputStream> resources) {
    NativeLibrary.load(prefix, resources);
  }
}
