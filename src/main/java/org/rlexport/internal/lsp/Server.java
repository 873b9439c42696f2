package org.rlexport.internal.lsp;

import com.google.gson.JsonPrimitive;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.rlexport.internal.pipeline.Settings;

/** Speaks the Language Server Protocol on a pair of streams. */
public final class Server implements LanguageServer, WorkspaceService {
  private final Editing editing;
  private final Requests requests;
  private final CompletableFuture<LanguageClient> client = new CompletableFuture<>();
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile boolean shutDown;

  private Server(Settings settings) {
    editing = new Editing(settings, client::join);
    requests = new Requests(editing);
  }

  /**
   * Serves until the editor says so or the input ends. The exit code is 0 if it asked for a
   * shutdown first.
   */
  public static int serve(InputStream in, OutputStream out, Settings settings)
      throws InterruptedIOException {
    Server server = new Server(settings);
    ExecutorService listener = Threads.single("rl-export-listen");
    Launcher<LanguageClient> launcher =
        LSPLauncher.createServerLauncher(server, in, out, listener, messages -> messages);
    server.client.complete(launcher.getRemoteProxy());
    Future<Void> listening = launcher.startListening();
    listener.execute(server.ended::countDown);
    try {
      try {
        server.ended.await();
      } finally {
        listening.cancel(true);
        listener.shutdownNow();
        server.editing.stop();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
    return server.shutDown ? 0 : 1;
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    List<WorkspaceFolder> folders =
        Objects.requireNonNullElse(params.getWorkspaceFolders(), List.of());
    editing.later(
        () ->
            folders.forEach(
                folder -> editing.workspace.roots.add(Workspace.path(folder.getUri()))));
    ServerCapabilities can = new ServerCapabilities();
    can.setTextDocumentSync(TextDocumentSyncKind.Full);
    can.setHoverProvider(true);
    can.setDefinitionProvider(true);
    can.setReferencesProvider(true);
    can.setRenameProvider(true);
    can.setDocumentSymbolProvider(true);
    can.setCompletionProvider(new CompletionOptions(false, List.of(".")));
    can.setCodeActionProvider(true);
    can.setExecuteCommandProvider(new ExecuteCommandOptions(List.of(Actions.CERTIFY)));
    return CompletableFuture.completedFuture(
        new InitializeResult(can, new ServerInfo("rl-export")));
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    shutDown = true;
    return CompletableFuture.supplyAsync(() -> null, editing.thread);
  }

  @Override
  public void exit() {
    editing.thread.execute(ended::countDown);
  }

  @Override
  public void setTrace(SetTraceParams params) {}

  @Override
  public TextDocumentService getTextDocumentService() {
    return requests;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return this;
  }

  @Override
  public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
    List<Object> arguments = Objects.requireNonNullElse(params.getArguments(), List.of());
    if (!params.getCommand().equals(Actions.CERTIFY)
        || arguments.size() != 1
        || !(arguments.get(0) instanceof JsonPrimitive uri)) {
      return CompletableFuture.failedFuture(
          new ResponseErrorException(
              new ResponseError(
                  ResponseErrorCode.InvalidParams,
                  "the one command is '" + Actions.CERTIFY + "', with the URI of an open file",
                  null)));
    }
    return requests.about(
        uri.getAsString(),
        view -> {
          editing.certify(view);
          return Optional.empty();
        });
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {}

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    editing.later(
        () -> params.getChanges().forEach(file -> editing.touch(Workspace.path(file.getUri()))));
  }
}
