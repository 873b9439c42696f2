package org.rlexport.internal.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.pipeline.ErrorBoundary;
import org.rlexport.internal.syntax.Extent;
import org.rlexport.internal.syntax.Index;

/** The protocol's messages about one file. */
record Requests(Editing editing) implements TextDocumentService {
  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem file = params.getTextDocument();
    edit(new Workspace.Unsaved(file.getUri(), file.getVersion(), file.getText()));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    VersionedTextDocumentIdentifier file = params.getTextDocument();
    params
        .getContentChanges()
        .forEach(
            change ->
                edit(
                    new Workspace.Unsaved(
                        file.getUri(),
                        Objects.requireNonNullElse(file.getVersion(), 0),
                        change.getText())));
  }

  private void edit(Workspace.Unsaved text) {
    editing.later(
        () -> {
          Path path = Workspace.path(text.uri());
          editing.workspace.open.put(path, text);
          editing.touch(path);
        });
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    editing.later(() -> editing.close(Workspace.path(params.getTextDocument().getUri())));
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    editing.later(() -> editing.touch(Workspace.path(params.getTextDocument().getUri())));
  }

  /** The answer about an open file. A failure is an error of the request, in the user's words. */
  <T> CompletableFuture<T> about(String uri, Function<View, Optional<T>> question) {
    return CompletableFuture.supplyAsync(
        () -> {
          List<T> answer = new ArrayList<>();
          List<Finding> mishap =
              ErrorBoundary.of(
                  Span.NONE, () -> editing.view(uri).flatMap(question).ifPresent(answer::add));
          if (!mishap.isEmpty()) {
            throw new ResponseErrorException(
                new ResponseError(
                    ResponseErrorCode.RequestFailed, Diagnostics.text(mishap.get(0)), null));
          }
          return answer.isEmpty() ? null : answer.get(0);
        },
        editing.thread);
  }

  private <T> CompletableFuture<T> named(
      TextDocumentPositionParams params, BiFunction<Reading, Index.Mention, T> question) {
    return about(
        params.getTextDocument().getUri(),
        view ->
            view.reading()
                .mentionAt(params.getPosition())
                .map(mention -> question.apply(view.reading(), mention)));
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    return about(params.getTextDocument().getUri(), view -> Hovers.at(view, params.getPosition()));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return about(
        params.getTextDocument().getUri(),
        view -> {
          Reading reading = view.reading();
          int offset = view.buffer().offset(params.getPosition());
          return reading
              .index()
              .mentionAt(offset)
              .map(mention -> mention.symbol().place())
              .or(
                  () ->
                      reading.index().imports().entrySet().stream()
                          .filter(line -> line.getKey().touches(offset))
                          .findFirst()
                          .map(line -> new Extent(line.getValue().source(), 0, 0)))
              .map(place -> Either.forLeft(List.of(reading.location(place))));
        });
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    return named(
        params,
        (reading, mention) ->
            new Usages(editing.workspace, reading, mention.symbol())
                .locations(params.getContext().isIncludeDeclaration()));
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return named(
        params,
        (reading, mention) ->
            new Usages(editing.workspace, reading, mention.symbol()).renamed(params.getNewName()));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return about(
        params.getTextDocument().getUri(),
        view ->
            Optional.of(
                Outline.of(view.reading()).stream()
                    .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                    .toList()));
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return about(
        params.getTextDocument().getUri(),
        view -> Optional.of(Either.forLeft(Proposals.at(view.reading(), params.getPosition()))));
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    return about(
        params.getTextDocument().getUri(),
        view ->
            Optional.of(
                new Actions(editing.workspace, view)
                    .at(params.getRange()).stream()
                        .map(Either::<Command, CodeAction>forRight)
                        .toList()));
  }
}
