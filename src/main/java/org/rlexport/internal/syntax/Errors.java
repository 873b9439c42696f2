package org.rlexport.internal.syntax;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.syntax.grammar.RlParser.NameContext;

/**
 * Collects the errors of one input, so that all are reported at once and none follows from another.
 */
final class Errors {
  private static final int MOST = 100;

  /** Ends the reading of a phrase that rests on one whose error has been recorded. */
  static final class Consequence extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Consequence() {
      super(null, null, false, false);
    }
  }

  private final Set<Finding> found = new LinkedHashSet<>();

  /** The names that a faulty phrase may have been meant to declare. */
  private final Set<String> broken = new HashSet<>();

  private boolean allBroken;

  /** The result of reading, or the stand-in if that fails. */
  <T> T attempt(Supplier<T> reading, T standIn) {
    try {
      return reading.get();
    } catch (Failure failure) {
      add(failure);
    } catch (Consequence consequence) {
      return standIn;
    }
    return standIn;
  }

  /** Reads a declaration of these names. */
  void declaring(List<NameContext> names, Runnable reading) {
    if (!attempt(
        () -> {
          reading.run();
          return true;
        },
        false)) {
      names.forEach(name -> markBroken(name.getText()));
    }
  }

  void add(Failure failure) {
    if (failure.isPastLimit() || found.size() >= MOST) {
      throw failure;
    }
    found.addAll(failure.findings());
  }

  void markBroken(String name) {
    broken.add(name);
  }

  /** Any name may have been declared by what could not be read. */
  void markAllBroken() {
    allBroken = true;
  }

  /** The error for an unknown name, unless its declaration is at fault. */
  RuntimeException unknown(String name, Supplier<Failure> failure) {
    return allBroken || broken.contains(name) ? new Consequence() : failure.get();
  }

  boolean isEmpty() {
    return found.isEmpty();
  }

  /** The result of reading a whole input. Throws all the errors, in the order of their places. */
  <T> T outcome(Supplier<T> reading) {
    Optional<T> result = Optional.empty();
    try {
      result = attempt(() -> Optional.of(reading.get()), result);
    } catch (Failure last) {
      found.addAll(last.findings());
    }
    if (found.isEmpty()) {
      return result.orElseThrow();
    }
    throw new Failure(
        found.stream()
            .sorted(
                Comparator.comparing((Finding f) -> f.span().source().name())
                    .thenComparingInt(f -> f.span().line())
                    .thenComparingInt(f -> f.span().column()))
            .toList());
  }
}
