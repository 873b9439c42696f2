package org.rlexport.internal.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rlexport.internal.pipeline.Settings;
import org.rlexport.internal.pipeline.Target;
import org.rlexport.internal.syntax.Keywords;
import org.rlexport.testing.Editor;
import org.rlexport.testing.Provers;
import org.rlexport.testing.Trees;

/** Each feature of the language server, through the protocol. */
class ServerTest {
  private static final String MACHINE =
      """
      machine Count {
        var i, n : nat;
        node start, busy, done;
        edge init : start -> busy do i := 0;
        edge tick : busy -> busy when i < n do i := i + 1;
        edge exit : busy -> done when i >= n;
      }
      def counted = at done && i = n;
      """;
  private static final String STEPS =
      MACHINE
          + """
      theorem rest : at busy && i <= n ~> counted
      proof {
        cof again;
        spl {
          case i < n: stp; hyp again;
          case i >= n: stp; trv;
        }
      }
      theorem whole : at start ~> counted
      proof { stp; use rest; }
      """;
  private static final String SCRIPTED =
      "fact odd(x : int) : x > 2 ==> 3 ^ x + 4 ^ x != 5 ^ x coq \"\"\"Redirect \"%s\" Print nat.\"\"\";\n";

  @TempDir Path folder;
  private Path file;
  private Editor editor;
  private TextDocumentService service;
  private CompletableFuture<Integer> exitCode;

  @BeforeEach
  void start() throws IOException {
    folder = folder.toRealPath();
    file = folder.resolve("count.rl");
    start(false);
  }

  private void start(boolean allowScripts) throws IOException {
    Pipe up = Pipe.open();
    Pipe down = Pipe.open();
    Settings settings =
        new Settings(
            Set.of(Target.COQ), folder, false, false, true, allowScripts, null, null, null);
    exitCode =
        CompletableFuture.supplyAsync(
            () -> {
              try (OutputStream out = Channels.newOutputStream(down.sink())) {
                return Server.serve(Channels.newInputStream(up.source()), out, settings);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            },
            work -> new Thread(work).start());
    editor =
        new Editor(
            Channels.newInputStream(down.source()), Channels.newOutputStream(up.sink()), folder);
    service = editor.server.getTextDocumentService();
  }

  @AfterEach
  void quit() {
    editor.quit();
    assertEquals(0, exitCode.join());
  }

  private List<String> shown(String text) {
    editor.type(file, text);
    return editor.settled(file);
  }

  private List<String> heads(String text) {
    return shown(text).stream().map(each -> each.lines().findFirst().orElseThrow()).toList();
  }

  private TextDocumentIdentifier id() {
    return new TextDocumentIdentifier(Editor.uri(file));
  }

  private String hover(String marked) {
    return service
        .hover(new HoverParams(id(), editor.at(file, marked)))
        .join()
        .getContents()
        .getRight()
        .getValue();
  }

  private static String place(Location location) {
    return location.getUri().replaceFirst(".*/", "")
        + ":"
        + (location.getRange().getStart().getLine() + 1)
        + ":"
        + (location.getRange().getStart().getCharacter() + 1);
  }

  private String definition(String marked) {
    return place(
        service
            .definition(new DefinitionParams(id(), editor.at(file, marked)))
            .join()
            .getLeft()
            .get(0));
  }

  private List<String> completions(String marked) {
    editor.type(file, marked.replace("$", ""));
    return service
        .completion(new CompletionParams(id(), editor.at(file, marked)))
        .join()
        .getLeft()
        .stream()
        .map(CompletionItem::getLabel)
        .toList();
  }

  private WorkspaceEdit rename(String marked, String name) {
    return service.rename(new RenameParams(id(), editor.at(file, marked), name)).join();
  }

  private static String applied(WorkspaceEdit edit, Path file, String text) {
    return new Buffer("", file, "", text).after(edit.getChanges().get(Editor.uri(file)));
  }

  private CodeAction action(String marked, String title) {
    Position position = editor.at(file, marked);
    return service
        .codeAction(
            new CodeActionParams(
                id(), new Range(position, position), new CodeActionContext(List.of())))
        .join()
        .stream()
        .map(Either::getRight)
        .filter(action -> action.getTitle().startsWith(title))
        .findFirst()
        .orElseThrow();
  }

  private String certify() {
    Command command = action("$machine", "Certify").getCommand();
    editor
        .server
        .getWorkspaceService()
        .executeCommand(new ExecuteCommandParams(command.getCommand(), command.getArguments()))
        .join();
    return editor.message("count.rl is .*");
  }

  private static void assertHas(String text, String... pieces) {
    for (String piece : pieces) {
      assertTrue(text.contains(piece), () -> "no '" + piece + "' in " + text);
    }
  }

  @Test
  void verdictsAndCounterexamplesFollowTheEdits() {
    assertEquals(List.of("9:9 accepted", "17:9 accepted"), shown(STEPS));
    String wrong = STEPS.replace("i := i + 1", "i := i + 2");
    assertHas(
        shown(wrong).toString(),
        "13:22 'hyp' needs an implication that is false",
        "state: at busy",
        "9:9 rejected",
        "17:9 its steps hold, but it rests on 'rest', which is rejected");
    assertHas(
        shown(MACHINE + "theorem t : at start ~> at done && i < 2 proof { auto; }").toString(),
        "9:9 the claim of 't' is false",
        "9:9 refuted");
  }

  @Test
  void aHalfWrittenFileIsCheckedWhereItIsWhole() {
    assertEquals(
        List.of("9:9 unknown name 'j'", "12:9 accepted", "20:9 accepted"),
        heads(
            STEPS.replace(
                "theorem rest",
                "def a = j;\ntheorem vague : a ~> counted proof { trv; }\n\ntheorem rest")));
    assertHas(
        heads(STEPS + "theorem more : at start ~> ").toString(),
        "19:",
        "9:9 accepted",
        "17:9 accepted");
    assertEquals(List.of("1:1 this is not a text file: it holds zero bytes"), heads("\0"));
  }

  @Test
  void onlyWhatAnEditAffectsIsCheckedAgain() {
    shown(STEPS);
    editor.type(file, "// a comment\n" + STEPS);
    assertEquals(List.of("10:9 accepted", "18:9 accepted"), editor.await(file, all -> true));
  }

  @Test
  void aRememberedFindingMovesWithItsText() {
    String text = MACHINE + "theorem t : at start ~> counted proof { invariant { busy: i = 0; } }";
    assertHas(shown(text).toString(), "9:41 edge 'tick' on line 5");
    assertHas(
        shown("\n" + text.replace("theorem", "\n\n theorem")).toString(),
        "12:42 edge 'tick' on line 6");
  }

  @Test
  void hoverShowsGoalsTypesAndDefinitions() {
    shown(STEPS);
    assertEquals(
        """
        ```rl
        goal: at busy && i <= n
          ~> at done && i = n
        tag: F
        ```

        leaves

        ```rl
        goal: at busy && i <= n
          ~> at done && i = n
        tag: F
        hypothesis again: at busy && i <= n ~> at done && i = n
        ```""",
        hover("$cof again"));
    assertHas(hover("$hyp again"), "tag: T", "hypothesis again");
    assertHas(hover("case $i < n"), "i : nat");
    assertHas(hover("~> $counted"), "def counted = at done && i = n;", "of type `bool`");
    assertHas(hover("use $rest"), "theorem rest : at busy && i <= n ~> counted\n```");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "str ", "str nothing;", "us"})
  void aProofThatIsNotFinishedShowsTheGoalLeft(String rest) {
    shown(STEPS.replace("use rest;", rest));
    editor.type(file, editor.text(file) + "theorem last : at done ~> true proof { trv; }");
    editor.settled(file);
    assertHas(hover("{ $stp;"), "leaves\n\n```rl\ngoal: at busy", "tag: T");
  }

  @Test
  void positionsCountTheEditorsUnits() {
    String text =
        "// e\u0301\r\nmachine M { /* \uD83D\uDE00 e\u0301 */ var e\u0301 : int; node a; }\r\ndef d =\t/* \uD83D\uDE00 */ e\u0301 ≥ q;";
    assertEquals(List.of("3:23 unknown name 'q'"), heads(text));
    assertEquals("count.rl:2:29", definition("$e\u0301 ≥"));
    String mended = text.replace("q;", "0;");
    editor.type(file, mended);
    assertEquals(
        mended.replace("var e\u0301", "var x").replace("e\u0301 ≥", "x ≥"),
        applied(rename("$e\u0301 ≥", "x"), file, mended));
  }

  @Test
  void namesAreFollowedAcrossImportsAndUnsavedBuffers() throws IOException {
    Path library = Files.writeString(folder.resolve("lib.rl"), "def limit = 3;\n");
    String other = "import \"../lib.rl\";\ndef twice = 2 * limit;\n";
    Path closed =
        Files.writeString(Files.createDirectory(folder.resolve("sub")).resolve("other.rl"), other);
    String text =
        "import \"lib.rl\";\n"
            + MACHINE
            + "theorem t : at start && n = limit ~> n = 3 && at done proof { invariant n = 3; }";
    assertEquals(List.of("10:9 accepted"), shown(text));
    assertEquals("lib.rl:1:5", definition("$limit"));
    editor.type(library, "\ndef limit = 4;\nfact no : limit < 0;\n");
    assertHas(
        editor
            .await(file, all -> all.contains("10:9 rejected") && all.toString().contains("lib.rl"))
            .toString(),
        "1:1 lib.rl:3: fact 'no' is false");
    assertEquals("lib.rl:2:5", definition("$limit"));
    assertEquals(
        List.of("count.rl:10:29", "lib.rl:3:11", "other.rl:2:17"),
        service
            .references(
                new ReferenceParams(id(), editor.at(file, "$limit"), new ReferenceContext(false)))
            .join()
            .stream()
            .map(ServerTest::place)
            .sorted()
            .toList());
    WorkspaceEdit edit = rename("$limit", "most");
    assertEquals(text.replace("limit", "most"), applied(edit, file, text));
    assertEquals(other.replace("limit", "most"), applied(edit, closed, other));
    assertEquals(
        "\ndef most = 4;\nfact no : most < 0;\n", applied(edit, library, editor.text(library)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "n|variable 'n' is already declared",
        "k|it would hide another name",
        "at|is not a name",
        "a b|is not a name"
      })
  void aRenamingThatChangesAMeaningIsRefused(String name, String cause) {
    editor.type(file, MACHINE + "def below(k : int) = i < k;");
    assertHas(
        assertThrows(RuntimeException.class, () -> rename("var $i", name)).getCause().getMessage(),
        cause);
  }

  @Test
  void theOutlineHasHalfWrittenDeclarations() {
    editor.type(file, STEPS + "def late = ");
    List<DocumentSymbol> outline =
        service.documentSymbol(new DocumentSymbolParams(id())).join().stream()
            .map(Either::getRight)
            .toList();
    assertEquals(
        List.of("Count", "counted", "rest", "whole", "late"),
        outline.stream().map(DocumentSymbol::getName).toList());
    assertEquals(
        List.of("i", "n", "start", "busy", "done", "init", "tick", "exit"),
        outline.get(0).getChildren().stream().map(DocumentSymbol::getName).toList());
  }

  @Test
  void completionOffersWhatMayComeNext() {
    assertEquals(List.of("start", "busy", "done"), completions(MACHINE + "def d = at $"));
    assertEquals(List.of("rest"), completions(STEPS.replace("use rest;", "use r$")));
    assertEquals(List.of("again"), completions(STEPS.replace("hyp again;", "hyp $")));
    assertEquals(Keywords.STEPS, completions(STEPS.replace("use rest;", "$")));
    assertEquals(Keywords.STEPS, completions(MACHINE + "theorem t : true ~> true proof { stp; $"));
    assertEquals(Keywords.DECLARATIONS, completions(STEPS + "th$"));
    List<String> values =
        completions(MACHINE + "def d(p : int) = 1;\ndef e(k : int) = forall j : int . j < $");
    assertTrue(
        values.containsAll(List.of("j", "k", "n", "counted", "d", "abs")) && !values.contains("p"),
        values::toString);
    String processes = "machine M { process P(i : nat) { var own : int; node idle; } }\n";
    assertEquals(List.of("own"), completions(processes + "def d = P(0).$"));
    assertEquals(List.of("idle"), completions(processes + "def d = at P(0).$"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "at start ~> counted",
        "at start eventually counted",
        "at start && n = k always at done ==> i = k"
      })
  void autoIsReplacedByWhatItFound(String claim) {
    String text = MACHINE + "theorem t(k : nat) : " + claim + "\nproof {\n  auto;\n}\n";
    shown(text);
    String replaced = applied(action("$auto", "Replace 'auto'").getEdit(), file, text);
    assertHas(replaced, "proof {\n  invariant {\n    ");
    assertFalse(replaced.contains("auto"), replaced);
    assertEquals(List.of("9:9 accepted"), shown(replaced));
  }

  @Test
  void aSuggestedFactIsInserted() {
    String text =
        "machine M { var x, y, z : nat; node a; }\nfact needed_1 : 0 < 1;\n// Fermat\ntheorem t : x * y > 0 ~> x ^ 3 + y ^ 3 != z ^ 3 proof { trv; }\n";
    assertHas(shown(text).toString(), "cannot show");
    String edited = applied(action("$trv", "Insert fact").getEdit(), file, text);
    assertHas(edited, "\nfact needed_2(", ";\n\n// Fermat\n", "trv using needed_2;");
    assertHas(
        shown(edited).toString(), "its steps hold, but it rests on 'needed_2', which is undecided");
  }

  @Test
  @Tag("coq")
  void aFileIsCertifiedAsItStands() {
    Provers.needCoq();
    shown(STEPS);
    assertHas(certify(), "count.rl is certified by ");
    assertEquals(List.of("9:9 certified by Coq", "17:9 certified by Coq"), editor.settled(file));
    assertEquals(List.of("10:9 accepted", "18:9 accepted"), shown("\n" + STEPS));
  }

  @Test
  void aScriptNeedsTheFlagAndTypingRunsNone() throws IOException {
    String text = SCRIPTED.formatted(folder.resolve("ran")) + STEPS;
    assertHas(
        shown(text).toString(), "1:6 fact 'odd' has a script", "--allow-scripts", "10:9 accepted");
    assertHas(certify(), "is not certified: fact 'odd' has a script");
    quit();
    start(true);
    assertHas(
        shown(text).toString(), "1:6 fact 'odd' rests on a script, which only a replay checks");
    assertEquals(Map.of(), Trees.read(folder));
  }
}
