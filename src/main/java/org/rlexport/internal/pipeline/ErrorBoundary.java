package org.rlexport.internal.pipeline;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.host.DeepStack;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.TypeError;
import org.rlexport.internal.model.Watch;

/** Turns whatever goes wrong into a finding, so that no user sees a stack trace. */
public final class ErrorBoundary {
  private static final Duration FOREVER = ChronoUnit.FOREVER.getDuration();

  /** Work that may fail in any way. */
  public interface Work {
    void run() throws IOException;
  }

  private ErrorBoundary() {}

  /** As {@link #of(Span, Work)}, for work that may take so long outside its searches and plans. */
  public static List<Finding> of(Span span, Duration limit, Work work) {
    return Watch.allowing(
        limit,
        () -> caught(span, work),
        reason -> List.of(Finding.of(Finding.Kind.UNDECIDED, span, reason)));
  }

  /** Does the work, and returns what stopped it, if anything did. */
  public static List<Finding> of(Span span, Work work) {
    return of(span, FOREVER, work);
  }

  /** The same on a deep stack, where work that does not stop at its limit is given up. */
  public static List<Finding> deep(Span span, Duration limit, Work work) {
    try {
      return DeepStack.call(() -> of(span, limit, work));
    } catch (Failure abandoned) {
      return List.of(Finding.of(Finding.Kind.UNDECIDED, span, abandoned.finding().message()));
    }
  }

  public static List<Finding> deep(Span span, Work work) {
    return deep(span, FOREVER, work);
  }

  private static List<Finding> caught(Span span, Work work) {
    try {
      work.run();
      return List.of();
    } catch (Failure failure) {
      return failure.findings();
    } catch (TypeError e) {
      return List.of(Finding.of(Finding.Kind.INVALID, span, e.reason()));
    } catch (IOException e) {
      return List.of(unwritable(span, e));
    } catch (UncheckedIOException e) {
      return List.of(unwritable(span, e.getCause()));
    } catch (CancellationException e) {
      return List.of(Finding.of(Finding.Kind.UNDECIDED, span, "interrupted"));
    } catch (Evaluator.NoValue e) {
      return List.of(Finding.of(Finding.Kind.INVALID, span, "past a limit: " + e.getMessage()));
    } catch (Watch.Stopped e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError e) {
      List<String> trace =
          System.getenv("RL_EXPORT_TRACE") == null
              ? List.of(
                  "this is a fault in rl-export; set RL_EXPORT_TRACE=1 for the details to report")
              : Arrays.stream(e.getStackTrace()).map(StackTraceElement::toString).toList();
      return List.of(new Finding(Finding.Kind.UNDECIDED, span, "internal error: " + e, trace));
    }
  }

  private static Finding unwritable(Span span, @Nullable IOException e) {
    if (e instanceof InterruptedIOException || e instanceof ClosedByInterruptException) {
      return Finding.of(Finding.Kind.UNDECIDED, span, "interrupted");
    }
    String cause = e == null ? "" : String.valueOf(e.getMessage());
    if (e instanceof AccessDeniedException) {
      cause += ": permission denied";
    } else if (e instanceof NoSuchFileException) {
      cause += ": no such file or folder";
    } else if (e instanceof FileAlreadyExistsException) {
      cause += ": a file is in the way";
    }
    return Finding.of(Finding.Kind.INVALID, span, "cannot write the output: " + cause);
  }
}
