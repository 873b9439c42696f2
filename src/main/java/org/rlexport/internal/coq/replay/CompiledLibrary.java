package org.rlexport.internal.coq.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.rlexport.internal.coq.layout.Library;
import org.rlexport.internal.host.Cache;
import org.rlexport.internal.host.Digests;
import org.rlexport.internal.host.Folders;
import org.rlexport.internal.host.Jobs;
import org.rlexport.internal.host.Processes;
import org.rlexport.internal.model.Deadline;

/** The library of an exported folder, compiled once into the cache. */
public final class CompiledLibrary {
  /** Compiling the library is done once, so a short limit on an input does not stop it. */
  private static final Duration LEAST_LIMIT = Duration.ofMinutes(10);

  private static final String SECRET = "secret";

  private final Coq coq;
  private final Library library;
  private final Path exported;
  private final Duration limit;
  private final List<String> core;
  private final Path coreFolder;
  private final String secret;

  public CompiledLibrary(Coq coq, Library library, Path exported, Duration limit)
      throws IOException {
    this.coq = coq;
    this.library = library;
    this.exported = exported;
    this.limit = limit.compareTo(LEAST_LIMIT) > 0 ? limit : LEAST_LIMIT;
    this.core = library.closure(Library.CORE);
    this.coreFolder = compiled(core, coq.identity(), List.of());
    this.secret = Files.readString(coreFolder.resolve(SECRET));
  }

  public Coq coq() {
    return coq;
  }

  /** Differs for each compilation, and is not known outside the cache. */
  String secret() {
    return secret;
  }

  /** The options that put these modules on Coq's load path. */
  List<String> loadPath(Collection<String> modules) throws IOException {
    List<String> options = new ArrayList<>(List.of("-Q", coreFolder.toString(), "RL"));
    Map<String, String> secrets = new HashMap<>();
    for (String module : library.closure(modules)) {
      if (!core.contains(module)) {
        String basis =
            secret
                + library.needs(module).stream()
                    .map(need -> secrets.getOrDefault(need, ""))
                    .toList();
        Path folder = compiled(List.of(module), basis, List.copyOf(options));
        secrets.put(module, Files.readString(folder.resolve(SECRET)));
        options.addAll(List.of("-Q", folder.toString(), "RL"));
      }
    }
    return options;
  }

  private Path compiled(List<String> modules, String basis, List<String> loadPath)
      throws IOException {
    Map<String, String> sources = new LinkedHashMap<>();
    for (String module : modules) {
      sources.put(
          module + ".v", Files.readString(exported.resolve(Library.source(module, coq.paco()))));
    }
    List<String> key = new ArrayList<>(sources.values());
    key.add(basis);
    return Cache.standard()
        .folder(
            "coq-lib-" + Digests.of(key),
            folder -> {
              Folders.write(folder, sources);
              Deadline deadline = Deadline.after(limit);
              Jobs.inOrder(
                  modules, library::needs, module -> compile(module, folder, loadPath, deadline));
              Files.writeString(folder.resolve(SECRET), UUID.randomUUID().toString());
            });
  }

  private boolean compile(String module, Path folder, List<String> loadPath, Deadline deadline)
      throws IOException {
    List<String> arguments = new ArrayList<>(loadPath);
    arguments.addAll(List.of("-Q", ".", "RL", module + ".v"));
    Processes.Result result = coq.compile(arguments, folder, deadline);
    if (!result.succeeded()) {
      String cause = result.timedOut() ? " ran out of time on " : " cannot compile ";
      throw new Coq.Unusable(
          coq + cause + module + ".v of the library", Refusal.lines(result.output()));
    }
    return true;
  }
}
