package org.rlexport.internal.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.pipeline.ErrorBoundary;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Outcome;
import org.rlexport.internal.pipeline.Settings;

/**
 * The open files and their checks. All of this is used on one thread, which reads and answers, so
 * that no check or replay delays an error or a request.
 */
final class Editing {
  final Workspace workspace = new Workspace();
  final ExecutorService thread = Threads.single("rl-export-read");
  private final ExecutorService provers = Threads.single("rl-export-certify");
  private final Settings settings;
  private final Supplier<LanguageClient> client;
  private final Scheduler scheduler;
  private final Map<Path, View> views = new LinkedHashMap<>();
  private final Map<Path, PublishDiagnosticsParams> published = new HashMap<>();
  private final Map<Path, FileResult> replayed = new HashMap<>();
  private final Map<Path, Future<?>> replaying = new HashMap<>();
  private final Set<Path> changed = new HashSet<>();
  private final AtomicBoolean news = new AtomicBoolean();

  Editing(Settings settings, Supplier<LanguageClient> client) {
    this.settings = settings;
    this.client = client;
    Settings checkOnly = Certifier.with(settings, Set.of(), settings.folder());
    this.scheduler =
        new Scheduler(
            slice -> SliceResult.of(slice, checkOnly),
            () -> {
              if (!news.getAndSet(true)) {
                later(this::publish);
              }
            });
  }

  /** Does work on the one thread, and tells the user if it fails. */
  void later(ErrorBoundary.Work work) {
    thread.execute(
        () ->
            ErrorBoundary.of(Span.NONE, work)
                .forEach(finding -> show(MessageType.Error, Diagnostics.text(finding))));
  }

  private void show(MessageType type, String text) {
    client.get().showMessage(new MessageParams(type, text));
  }

  /** Notes that a file has changed. Edits that are already waiting are read with this one. */
  void touch(Path path) {
    changed.add(path);
    later(this::refresh);
  }

  void close(Path path) {
    Workspace.Unsaved closed = workspace.open.remove(path);
    views.remove(path);
    published.remove(path);
    forgetReplay(path);
    if (closed != null) {
      client.get().publishDiagnostics(new PublishDiagnosticsParams(closed.uri(), List.of()));
    }
    touch(path);
  }

  Optional<View> view(String uri) {
    refresh();
    return Optional.ofNullable(views.get(Workspace.path(uri)));
  }

  private void refresh() {
    if (changed.isEmpty()) {
      return;
    }
    Set<Path> edited = Set.copyOf(changed);
    changed.clear();
    workspace.open.forEach(
        (path, unsaved) -> {
          View old = views.get(path);
          if (old == null || !Collections.disjoint(old.reading().sought(), edited)) {
            Reading reading = workspace.read(path);
            if (old != null
                && !old.reading().buffers().keySet().equals(reading.buffers().keySet())) {
              forgetReplay(path);
            }
            views.put(
                path, new View(reading, unsaved.version(), Slicer.of(reading), scheduler::result));
          }
        });
    scheduler.want(
        views.values().stream()
            .sorted(Comparator.comparing(view -> !edited.contains(view.buffer().path)))
            .flatMap(view -> view.slices().stream())
            .toList());
    publish();
  }

  private void publish() {
    news.set(false);
    views.forEach(
        (path, view) -> {
          PublishDiagnosticsParams now =
              new PublishDiagnosticsParams(
                  view.buffer().uri,
                  Diagnostics.of(view, Optional.ofNullable(replayed.get(path))),
                  view.version());
          if (!now.equals(published.put(path, now))) {
            client.get().publishDiagnostics(now);
          }
        });
  }

  private void forgetReplay(Path path) {
    replayed.remove(path);
    Optional.ofNullable(replaying.remove(path)).ifPresent(replay -> replay.cancel(true));
  }

  /** Begins a replay, whose outcome is shown when it ends. An edit ends it. */
  void certify(View view) {
    Path path = view.buffer().path;
    Object name = path.getFileName();
    forgetReplay(path);
    show(MessageType.Info, "certifying " + name);
    replaying.put(
        path,
        provers.submit(
            () -> {
              List<Outcome> outcomes = new ArrayList<>();
              List<Finding> mishap =
                  ErrorBoundary.of(
                      Span.NONE,
                      () -> outcomes.add(new Certifier(settings).certify(view.reading())));
              Outcome outcome =
                  outcomes.isEmpty() ? new Outcome(List.of(), mishap, List.of()) : outcomes.get(0);
              later(() -> conclude(view, outcome));
            }));
  }

  private void conclude(View view, Outcome outcome) {
    refresh();
    Path path = view.buffer().path;
    Object name = path.getFileName();
    View now = views.get(path);
    if (now == null
        || !now.reading().buffers().keySet().equals(view.reading().buffers().keySet())) {
      show(MessageType.Info, name + " was not certified: it has changed");
      return;
    }
    Optional<FileResult> file =
        outcome.files().stream().filter(result -> !result.replays().isEmpty()).findFirst();
    file.ifPresent(result -> replayed.put(path, result));
    publish();
    Optional<Finding> fault =
        outcome.allFindings().stream()
            .filter(finding -> finding.kind() != Finding.Kind.WARNING)
            .findFirst();
    if (fault.isPresent()) {
      show(MessageType.Error, name + " is not certified: " + Diagnostics.text(fault.get()));
    } else {
      show(
          MessageType.Info,
          name
              + " is certified by "
              + file.stream()
                  .flatMap(result -> result.replays().values().stream())
                  .map(Replay::prover)
                  .collect(Collectors.joining(" and ")));
    }
  }

  /** Ends all work, and gives a replay a moment to remove its folder. */
  void stop() throws InterruptedException {
    thread.shutdownNow();
    scheduler.stop();
    provers.shutdownNow();
    provers.awaitTermination(2, TimeUnit.SECONDS);
  }
}
