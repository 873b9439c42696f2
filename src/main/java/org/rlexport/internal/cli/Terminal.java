package org.rlexport.internal.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Watch;

/** The two output streams, with colour and a line of progress where a person is watching. */
public final class Terminal {
  private static final int PROGRESS_WIDTH = 70;
  private static final long TICK_MILLIS = 1000;

  /** How a piece of text is shown where colour is on. */
  enum Style {
    GOOD("1;32"),
    BAD("1;31"),
    DOUBTFUL("1;33"),
    STRONG("1");

    private final String code;

    Style(String code) {
      this.code = code;
    }
  }

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;
  private final boolean colour;
  private @Nullable Timer ticker;

  /** {@code interactive} says that both streams go to a terminal. */
  public Terminal(
      PrintWriter out, PrintWriter err, Map<String, String> environment, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive && !environment.getOrDefault("TERM", "").equals("dumb");
    this.colour = this.interactive && environment.getOrDefault("NO_COLOR", "").isEmpty();
  }

  boolean isInteractive() {
    return interactive;
  }

  String styled(Style style, String text) {
    return colour ? "\u001b[" + style.code + "m" + text + "\u001b[0m" : text;
  }

  /** The text with its control characters made harmless. Tabs stay. */
  static String plain(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\t\\n]]", "\uFFFD");
  }

  /** Prints a line of results. */
  synchronized void out(String line) {
    endProgress();
    print(out, line);
  }

  /** Prints a line of diagnostics. */
  synchronized void err(String line) {
    endProgress();
    print(err, line);
  }

  /** A reader who is slow, such as a pager, takes none of the time limit. */
  private static void print(PrintWriter stream, String line) {
    Watch.waiting(
        () -> {
          stream.print(line + "\n");
          stream.flush();
          return line;
        });
  }

  /** Shows what is being done and for how long, once it has taken a second, until the next line. */
  synchronized void progress(String stage) {
    endProgress();
    if (!interactive) {
      return;
    }
    String text = plain(stage).replace('\n', ' ');
    String shown = text.substring(0, Math.min(text.length(), PROGRESS_WIDTH));
    long start = System.nanoTime();
    Timer timer = new Timer(true);
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            tick(
                timer,
                shown + " (" + Duration.ofNanos(System.nanoTime() - start).toSeconds() + " s)");
          }
        },
        TICK_MILLIS,
        TICK_MILLIS);
    ticker = timer;
  }

  private synchronized void tick(Timer timer, String line) {
    if (timer.equals(ticker)) {
      err.print("\r\u001b[K" + line);
      err.flush();
    }
  }

  synchronized void endProgress() {
    if (ticker != null) {
      ticker.cancel();
      ticker = null;
      err.print("\r\u001b[K");
      err.flush();
    }
  }
}
