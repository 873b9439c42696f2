package org.rlexport.internal.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rlexport.internal.certificate.Templates;
import org.rlexport.internal.host.OutputFiles;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.obligation.Obligations;
import org.rlexport.internal.pipeline.Analysis;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Judgement;
import org.rlexport.internal.pipeline.Outcome;
import org.rlexport.internal.pipeline.Target;

/** One self-contained HTML page on all the inputs of a call. */
public final class Report {
  private static final String FILE = "report.html";

  private Report() {}

  /** Writes the page into the folder, and returns its path. */
  public static Path write(Outcome outcome, Path folder) throws IOException {
    List<FileResult> files = outcome.files();
    String page =
        Templates.render(
            "report.ftlh",
            Map.of(
                "targets", Arrays.stream(Target.values()).map(Target::toString).toList(),
                "files",
                    IntStream.range(0, files.size())
                        .mapToObj(i -> file(files.get(i), "f" + i))
                        .toList()));
    new OutputFiles(folder, "report").replaceAlone(Map.of(FILE, page));
    return folder.resolve(FILE);
  }

  private static Map<String, Object> file(FileResult file, String id) {
    Map<String, Object> values = new HashMap<>();
    values.put("id", id);
    values.put("name", file.name());
    values.put("findings", file.findings().stream().map(Report::finding).toList());
    file.analysis()
        .ifPresent(
            analysis -> {
              Machine machine = analysis.development().machine();
              ProofTree tree = new ProofTree(file, analysis, id);
              values.put("machine", machine.name());
              values.put(
                  "variables",
                  machine.variables().stream()
                      .filter(
                          v -> machine.processes().stream().noneMatch(p -> p.counter().equals(v)))
                      .map(v -> v + " : " + v.type())
                      .toList());
              values.put("nodeCount", machine.nodes().size());
              values.put("edgeCount", machine.edges().size());
              values.put("shared", tree.shared());
              values.put("theorems", tree.theorems());
              if (Math.max(machine.nodes().size(), machine.edges().size()) <= Diagram.MAX_EDGES) {
                Set<Edge> blamed = blamed(analysis);
                values.put(
                    "diagrams",
                    Drawing.of(machine).stream()
                        .map(drawing -> Diagram.of(drawing, blamed))
                        .toList());
              }
            });
    return values;
  }

  private static Map<String, Object> finding(Finding finding) {
    return Map.of(
        "kind", finding.kind().name().toLowerCase(Locale.ROOT),
        "place", finding.span().toString(),
        "message", finding.message(),
        "details", finding.details());
  }

  /** The edges of refuting runs and of false side conditions. */
  private static Set<Edge> blamed(Analysis analysis) {
    Development development = analysis.development();
    Set<Edge> edges = new HashSet<>();
    development.refutations().forEach(r -> r.run().moves().forEach(move -> edges.add(move.edge())));
    for (Obligation obligation : new Obligations(development.machine()).of(development)) {
      if (obligation.edge() != null
          && analysis.judgements().get(obligation.sequent()) instanceof Judgement.False) {
        edges.add(obligation.edge());
      }
    }
    return edges.stream()
        .map(edge -> development.machine().mover(edge).map(Machine.Mover::written).orElse(edge))
        .collect(Collectors.toSet());
  }
}
