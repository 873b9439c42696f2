package org.rlexport.internal.smtlib;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;

/** Tells Horn and SyGuS problems from other files, and reads one as a machine. */
public final class ProblemReader {
  private static final Pattern NAME = Pattern.compile("(?is).*\\.(smt2?|sl|sy|horn|chc)(\\.gz)?");
  private static final Pattern OWN_NAME = Pattern.compile("(?is).*\\.rl(\\.gz)?");

  private ProblemReader() {}

  /** Whether a file's name marks it as such a problem. */
  public static boolean isProblem(String fileName) {
    return NAME.matcher(fileName).matches();
  }

  /** Whether its name does, or it is not named {@code .rl} and begins as no such file can. */
  public static boolean isProblem(Source source) {
    String text = source.text().stripLeading();
    return isProblem(source.name())
        || (!OWN_NAME.matcher(source.name()).matches()
            && (text.startsWith("(") || text.startsWith(";")));
  }

  /**
   * The {@link ProblemMachine}. Throws a {@link Failure} at the first error, or if the problem has
   * none. Needs a stack of {@link Limits#STACK_BYTES}.
   */
  public static Document read(Source source, @Nullable Source model) {
    HornProblem problem = new HornProblem(source);
    ProblemMachine machine =
        ProblemMachine.of(problem)
            .filter(ProblemMachine::isFaithful)
            .orElseThrow(() -> noMachine(Span.of(source)));
    if (problem.unguardedDivision().isPresent()) {
      throw Failure.invalid(
          problem.unguardedDivision().get(),
          "this divisor may be zero, and a machine cannot leave that result open as SMT-LIB does",
          "a constraint such as (> d 0) in the same clause rules that out");
    }
    return machine.document(model == null ? null : problem.model(model));
  }

  /** The error for asking for the machine of a problem that has none. */
  public static Failure noMachine(Span span) {
    return Failure.invalid(
        span,
        "this problem is not a machine",
        "only clauses over Int and Bool, with at most one predicate in each body, make one");
  }

  /** The legal name nearest to that of the file, without its folder and extension. */
  static String stem(Source source) {
    String path = source.name().replaceFirst("(?i)\\.gz$", "");
    String file = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    return Identifiers.legal(
        file.lastIndexOf('.') > 0 ? file.substring(0, file.lastIndexOf('.')) : file);
  }
}
