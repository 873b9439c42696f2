package org.rlexport.internal.coq.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.certificate.Templates;
import org.rlexport.internal.coq.layout.Audited;
import org.rlexport.internal.coq.layout.CoqFile;
import org.rlexport.internal.coq.layout.Layout;
import org.rlexport.internal.coq.layout.Library;
import org.rlexport.internal.coq.layout.Section;
import org.rlexport.internal.coq.layout.Unit;
import org.rlexport.internal.coq.proof.Export;
import org.rlexport.internal.host.Jobs;
import org.rlexport.internal.host.Processes;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.obligation.Obligation;

/**
 * Replays and audits one input. Coq stops at a file's first error, so the unit at fault is left out
 * with all that needs it, and the rest is tried again.
 */
public final class Replayer {
  private static final String MARK = "audit_begins";

  private final Export export;
  private final Path exported;
  private final CompiledLibrary library;
  private final Duration limit;
  private final boolean scripted;

  /** Whether the statement and the one proof file are compiled together, to start Coq once. */
  private final boolean joined;

  private final Map<String, CoqFile> files = new LinkedHashMap<>();
  private final Map<String, String> texts = new HashMap<>();
  private final Set<Unit> dropped = new HashSet<>();
  private final List<Finding> findings = new ArrayList<>();
  private final List<Obligation> failed = new ArrayList<>();

  public Replayer(Export export, Path exported, CompiledLibrary library, Duration limit) {
    this.export = export;
    this.exported = exported;
    this.library = library;
    this.limit = limit;
    export.files().forEach(file -> files.put(file.name(), file));
    this.scripted = export.files().stream().anyMatch(CoqFile::isScript);
    this.joined = files.size() == 2;
  }

  public static Replay undecided(Export export, Coq.Unusable cause) {
    Finding finding =
        new Finding(
            Finding.Kind.UNDECIDED,
            whole(export),
            String.valueOf(cause.getMessage()),
            cause.details());
    return new Replay(Set.of(), List.of(finding), List.of(), "Coq", Duration.ZERO);
  }

  private static Span whole(Export export) {
    return Span.of(export.machine().span().source());
  }

  public Replay run() throws IOException {
    Set<String> modules = new HashSet<>();
    for (String name : files.keySet()) {
      String text = Files.readString(exported.resolve(export.path(name)));
      texts.put(name, text);
      modules.addAll(Library.required(text));
    }
    List<String> loadPath;
    try {
      loadPath = new ArrayList<>(library.loadPath(modules));
    } catch (Coq.Unusable e) {
      return undecided(export, e);
    }
    loadPath.addAll(List.of("-Q", ".", export.prefix()));
    long start = System.nanoTime();
    Path folder = exported.resolve(SealedBuild.ROOT).resolve(export.folder());
    SealedBuild build = new SealedBuild(library, folder, loadPath, Deadline.after(limit));
    build.keepOnly(Stream.concat(files.keySet().stream(), Stream.of(Export.AUDIT)).toList());
    Set<String> certified = certify(build);
    Duration time = Duration.ofNanos(System.nanoTime() - start);
    return new Replay(certified, findings, failed, library.coq().toString(), time);
  }

  private Set<String> certify(SealedBuild build) throws IOException {
    while (!dropped.contains(export.units().get(0))) {
      List<Audited> entries =
          export.audited().stream().filter(e -> !dropped.contains(e.unit())).toList();
      Map<String, Processes.Result> results = new ConcurrentHashMap<>();
      Jobs.inOrder(
          List.copyOf(files.keySet()),
          name -> file(name).needs(),
          name -> {
            Processes.Result result = compile(build, name, scripted ? "" : audit(entries, true));
            results.put(name, result);
            return result.succeeded();
          });
      Processes.Result main = results.get(Layout.MAIN);
      if (main != null && main.succeeded()) {
        Processes.Result joint = scripted ? ask(build, audit(entries, true)) : main;
        return isClosed(joint) ? claims(entries, List.of()) : auditEach(build, entries);
      }
      explain(results);
    }
    return Set.of();
  }

  /** The main file gets an ending. */
  private Processes.Result compile(SealedBuild build, String name, String ending)
      throws IOException {
    String text = file(name).without(texts.getOrDefault(name, ""), dropped);
    if (!name.equals(Layout.MAIN)) {
      return joined
          ? new Processes.Result(0, false, "")
          : build.compile(name, text, file(name).needs());
    } else if (!joined) {
      return build.compile(name, text + ending, file(name).needs());
    }
    String own = text.replace("\nRequire " + export.prefix() + ".Statement.\n", "\n\n");
    return build.compile(name, preamble() + own + ending, List.of());
  }

  /** What stands before the main file's own text. Coq would load twice what a module requires. */
  private String preamble() {
    if (!joined) {
      return "";
    }
    String statement = texts.getOrDefault(Layout.STATEMENT, "");
    return Library.required(statement).stream()
            .map(module -> "Require RL." + module + ". ")
            .collect(Collectors.joining())
        + "Module Statement.\n"
        + statement.replace("\nRequire Import RL.", "\nImport RL.")
        + "\nEnd Statement.\n";
  }

  private CoqFile file(String name) {
    return Objects.requireNonNull(files.get(name));
  }

  private void explain(Map<String, Processes.Result> results) {
    Set<Unit> before = Set.copyOf(dropped);
    for (String name : files.keySet()) {
      Processes.Result result = results.get(name);
      if (result != null && !result.succeeded() && !result.timedOut()) {
        Refusal refusal = new Refusal(result, (int) preamble().lines().count());
        boolean inPreamble = refusal.line() < 1;
        refuse(
            inPreamble ? Layout.STATEMENT : name,
            inPreamble ? new Refusal(result, 1) : refusal,
            before);
      }
    }
    if (results.values().stream().anyMatch(Processes.Result::timedOut)) {
      timeOut();
    }
    for (Unit unit : export.units()) {
      if (unit.needs().stream().anyMatch(dropped::contains)) {
        dropped.add(unit);
      }
    }
  }

  private void timeOut() {
    String message = "Coq did not finish within " + limit.toSeconds() + " s";
    findings.add(
        Finding.of(Finding.Kind.UNDECIDED, whole(export), message, "--timeout sets the limit"));
    dropped.addAll(export.units());
  }

  private void refuse(String name, Refusal refusal, Set<Unit> before) {
    Optional<Section> section =
        file(name)
            .sectionAt(texts.getOrDefault(name, ""), refusal.line())
            .filter(s -> !before.contains(s.unit()));
    if (!dropped.add(section.map(Section::unit).orElse(export.units().get(0)))) {
      return;
    }
    Section.Blame blame =
        section.map(Section::blame).orElse(new Section.Blame(whole(export), export.path(name)));
    List<String> details = refusal.details(export.path(name));
    Optional<Obligation> obligation = refusal.among(blame.obligations());
    if (refusal.isExhaustion()) {
      String message = "Coq ran out of memory or was stopped at " + blame.subject();
      findings.add(new Finding(Finding.Kind.UNDECIDED, blame.span(), message, details));
    } else if (obligation.isPresent()) {
      failed.add(obligation.get());
      String message = "Coq cannot show that " + obligation.get().demand();
      findings.add(
          new Finding(Finding.Kind.REJECTED, obligation.get().origin().span(), message, details));
    } else {
      findings.add(
          new Finding(
              Finding.Kind.REJECTED, blame.span(), "Coq refuses " + blame.subject(), details));
    }
  }

  /**
   * What Audit.v does. Coq walks the whole library for each question, so {@code jointly} asks once,
   * about a term that holds all the theorems.
   */
  private String audit(List<Audited> entries, boolean jointly) {
    List<String> terms = new ArrayList<>();
    for (Audited entry : entries) {
      String proof = export.prefix() + ".Proofs." + entry.proof();
      String statement = export.prefix() + (joined ? ".Proofs.Statement." : ".Statement.");
      terms.add(
          entry.name() == null ? proof : "(" + proof + " : " + statement + entry.name() + ")");
    }
    return Templates.render(
        "coq/Replay.v.ftl", Map.of("terms", terms, "jointly", jointly, "mark", MARK));
  }

  /** Where there is a script, the audit is a file of its own, out of the script's reach. */
  private Processes.Result ask(SealedBuild build, String audit) throws IOException {
    if (!scripted) {
      return compile(build, Layout.MAIN, audit);
    }
    String text = "Require %s.Statement %1$s.Proofs.\n".formatted(export.prefix()) + audit;
    return build.compile(Export.AUDIT, text, List.of(Layout.STATEMENT, Layout.MAIN));
  }

  /** What Coq printed after each mark. */
  private static List<String> answers(Processes.Result result) {
    return Arrays.stream(result.output().split("(?m)^" + MARK + "$", -1))
        .skip(1)
        .map(String::strip)
        .toList();
  }

  private static boolean isClosed(Processes.Result result) {
    return result.succeeded() && answers(result).equals(List.of(Coq.CLOSED));
  }

  private Set<String> auditEach(SealedBuild build, List<Audited> entries) throws IOException {
    Processes.Result result = ask(build, audit(entries, false));
    List<String> answers = answers(result);
    if (result.timedOut()) {
      timeOut();
      return Set.of();
    } else if (!result.succeeded() || answers.size() != entries.size()) {
      findings.add(
          new Finding(
              Finding.Kind.REJECTED,
              whole(export),
              "the audit fails",
              Refusal.lines(result.output())));
      return Set.of();
    }
    List<Audited> open = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      if (!answers.get(i).equals(Coq.CLOSED)) {
        Section.Blame blame = entries.get(i).blame();
        String message = "the audit refuses " + blame.subject() + ": it rests on an assumption";
        open.add(entries.get(i));
        findings.add(
            new Finding(
                Finding.Kind.REJECTED, blame.span(), message, Refusal.lines(answers.get(i))));
      }
    }
    return claims(entries, open);
  }

  /** The claims all of whose theorems were audited and are closed. */
  private Set<String> claims(List<Audited> entries, List<Audited> open) {
    Set<String> claims = new LinkedHashSet<>();
    entries.stream().map(Audited::claim).filter(Objects::nonNull).forEach(claims::add);
    export.audited().stream()
        .filter(entry -> dropped.contains(entry.unit()) || open.contains(entry))
        .forEach(entry -> claims.remove(entry.claim()));
    return claims;
  }
}
