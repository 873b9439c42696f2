package org.rlexport.testing;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.rlexport.internal.model.Deadline;

/** A client of the language server, which edits files and waits for what is shown. */
public final class Editor implements LanguageClient {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  public final LanguageServer server;
  private final Map<String, PublishDiagnosticsParams> shown = new HashMap<>();
  private final Map<Path, String> texts = new HashMap<>();
  private final Map<Path, Integer> versions = new HashMap<>();
  private final List<String> messages = new ArrayList<>();
  private final ExecutorService listener = Executors.newSingleThreadExecutor();

  public Editor(InputStream in, OutputStream out, Path root) {
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(this, in, out, listener, consumer -> consumer);
    server = launcher.getRemoteProxy();
    assertFalse(launcher.startListening().isCancelled());
    InitializeParams params = new InitializeParams();
    params.setCapabilities(new ClientCapabilities());
    params.setWorkspaceFolders(List.of(new WorkspaceFolder(uri(root), "root")));
    server.initialize(params).join();
  }

  public static String uri(Path file) {
    return file.toUri().toString();
  }

  /** Opens the file with this text, or changes it. Nothing is saved. */
  public void type(Path file, String text) {
    int version = versions.merge(file, 1, Integer::sum);
    if (texts.put(file, text) == null) {
      server
          .getTextDocumentService()
          .didOpen(
              new DidOpenTextDocumentParams(new TextDocumentItem(uri(file), "rl", version, text)));
    } else {
      server
          .getTextDocumentService()
          .didChange(
              new DidChangeTextDocumentParams(
                  new VersionedTextDocumentIdentifier(uri(file), version),
                  List.of(new TextDocumentContentChangeEvent(text))));
    }
  }

  public String text(Path file) {
    return texts.get(file);
  }

  /** The position of the {@code $} in a piece of an open file. */
  public Position at(Path file, String marked) {
    int found = text(file).indexOf(marked.replace("$", ""));
    assertTrue(found >= 0, marked);
    String before = text(file).substring(0, found + marked.indexOf('$'));
    return new Position(
        (int) before.chars().filter(c -> c == '\n').count(),
        before.length() - before.lastIndexOf('\n') - 1);
  }

  /**
   * The diagnostics of the newest text, each as {@code line:column text}, once they pass a test.
   */
  public synchronized List<String> await(Path file, Predicate<List<String>> test) {
    Supplier<List<String>> now =
        () ->
            shown.get(uri(file)).getDiagnostics().stream()
                .map(
                    each ->
                        (each.getRange().getStart().getLine() + 1)
                            + ":"
                            + (each.getRange().getStart().getCharacter() + 1)
                            + " "
                            + each.getMessage())
                .toList();
    until(
        () ->
            shown.containsKey(uri(file))
                && versions.get(file).equals(shown.get(uri(file)).getVersion())
                && test.test(now.get()));
    return now.get();
  }

  /** The diagnostics once no theorem is being checked. */
  public List<String> settled(Path file) {
    return await(file, all -> all.stream().noneMatch(each -> each.endsWith(" checking")));
  }

  /** The first message that matches a regular expression. */
  public synchronized String message(String pattern) {
    Supplier<Optional<String>> first =
        () -> messages.stream().filter(text -> text.matches("(?s)" + pattern)).findFirst();
    until(() -> first.get().isPresent());
    return first.get().orElseThrow();
  }

  private synchronized void until(Supplier<Boolean> condition) {
    Deadline deadline = Deadline.after(PATIENCE);
    try {
      while (!condition.get()) {
        assertFalse(deadline.hasPassed(), () -> messages + " " + shown);
        wait(1000);
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public void quit() {
    server.shutdown().join();
    server.exit();
    listener.shutdown();
  }

  @Override
  public synchronized void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
    shown.put(diagnostics.getUri(), diagnostics);
    notifyAll();
  }

  @Override
  public synchronized void showMessage(MessageParams message) {
    messages.add(message.getMessage());
    notifyAll();
  }

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void logMessage(MessageParams message) {}

  @Override
  public void telemetryEvent(Object event) {}
}
