package org.rlexport.internal.pipeline;

import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Step;

/**
 * A check of part of a document, which takes the rest on trust. Its outcome is never exported.
 *
 * @param places tells where the side conditions stand that are judged
 * @param watcher is told of the goal of each step that is reached
 */
public record Focus(Predicate<Span> places, BiConsumer<Step, Goal> watcher) {
  static final Focus ALL = new Focus(place -> true, (step, goal) -> {});

  /**
   * Needs a stack of {@link Limits#STACK_BYTES}, and may throw what {@link ErrorBoundary} catches.
   */
  public Analysis check(Document document, Settings settings) {
    return Checker.check(document, settings, this);
  }
}
