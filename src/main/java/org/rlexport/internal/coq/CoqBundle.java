package org.rlexport.internal.coq;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rlexport.internal.certificate.Bundle;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.certificate.Templates;
import org.rlexport.internal.coq.layout.CoqFile;
import org.rlexport.internal.coq.layout.Library;
import org.rlexport.internal.coq.layout.Paco;
import org.rlexport.internal.coq.proof.Export;
import org.rlexport.internal.coq.replay.CompiledLibrary;
import org.rlexport.internal.coq.replay.Coq;
import org.rlexport.internal.coq.replay.Replayer;
import org.rlexport.internal.coq.replay.SealedBuild;
import org.rlexport.internal.coq.statement.Syntax;
import org.rlexport.internal.host.Jobs;
import org.rlexport.internal.host.Locks;
import org.rlexport.internal.model.NameSupply;

/** An exported Coq folder. */
final class CoqBundle implements Bundle {
  private final Library library;
  private final Map<String, String> environment;
  private final List<Export> exports = new ArrayList<>();
  private final SortedMap<String, String> files = new TreeMap<>();

  CoqBundle(List<Certificate> certificates, Map<String, String> environment) {
    this.environment = environment;
    NameSupply folders = new NameSupply(CoqBackend::stem, CoqBundle::isReserved);
    for (Certificate certificate : certificates) {
      exports.add(new Export(certificate, folders.fresh(certificate.sourceName())));
    }
    library = new Library(exports.stream().flatMap(export -> export.texts().stream()).toList());
    files.putAll(library.files());
    for (Export export : exports) {
      export.files().forEach(file -> files.put(export.path(file.name()), file.text()));
      files.put(export.path(Export.AUDIT), export.audit());
    }
    Map<String, Object> project = project();
    files.put("Makefile", Templates.render("coq/Makefile.ftl", project));
    files.put("_CoqProject", Templates.render("coq/_CoqProject.ftl", project));
  }

  private static boolean isReserved(String name) {
    return Syntax.isReserved(name)
        || Set.of("lib", "paco", "makefile", "gnumakefile").contains(name);
  }

  private Map<String, Object> project() {
    List<Map<String, Object>> rules = new ArrayList<>();
    List<String> sources = new ArrayList<>();
    for (String module : library.texts().keySet()) {
      sources.add(Library.source(module, Paco.BUILTIN));
      rules.add(Map.of("target", object(module), "needs", objects(library.needs(module))));
    }
    List<Map<String, Object>> inputs = new ArrayList<>();
    for (Export export : exports) {
      for (CoqFile file : export.files()) {
        List<String> needs = new ArrayList<>(objects(Library.required(file.text())));
        file.needs().forEach(need -> needs.add(export.path(need) + "o"));
        rules.add(Map.of("target", export.path(file.name()) + "o", "needs", needs));
        sources.add(export.path(file.name()));
      }
      sources.add(export.path(Export.AUDIT));
      inputs.add(Map.of("folder", export.folder(), "prefix", export.prefix()));
    }
    return Map.of(
        "inputs",
        inputs,
        "rules",
        rules,
        "sources",
        sources,
        "flags",
        String.join(" ", Coq.FLAGS),
        "standard",
        Coq.STANDARD_LIBRARY,
        "memory",
        Coq.MEMORY);
  }

  private static String object(String module) {
    return "lib/" + module + ".vo";
  }

  /** The longest first, which is the order in which make starts them. */
  private List<String> objects(List<String> modules) {
    return modules.stream()
        .filter(library.texts()::containsKey)
        .sorted(
            Comparator.comparingInt(module -> -library.texts().getOrDefault(module, "").length()))
        .map(CoqBundle::object)
        .toList();
  }

  @Override
  public SortedMap<String, String> files() {
    return Collections.unmodifiableSortedMap(files);
  }

  @Override
  public List<Replay> replay(Path folder, Duration limit) throws IOException {
    Path root = folder.toAbsolutePath();
    CompiledLibrary compiled;
    try {
      compiled = new CompiledLibrary(Coq.find(environment), library, root, limit);
    } catch (Coq.Unusable e) {
      return exports.stream().map(export -> Replayer.undecided(export, e)).toList();
    }
    SealedBuild.forgetOthers(root, exports.stream().map(Export::folder).toList());
    List<Locks.Work<Replay>> jobs = new ArrayList<>();
    exports.forEach(export -> jobs.add(() -> new Replayer(export, root, compiled, limit).run()));
    return Jobs.all(jobs, Coq.CORES);
  }
}
