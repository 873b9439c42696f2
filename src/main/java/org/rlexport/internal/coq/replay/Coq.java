package org.rlexport.internal.coq.replay;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rlexport.internal.coq.layout.Paco;
import org.rlexport.internal.host.Cache;
import org.rlexport.internal.host.Digests;
import org.rlexport.internal.host.Processes;
import org.rlexport.internal.model.Deadline;

/** The installed Coq, and the Paco that it is to use. */
public final class Coq {
  public static final String CLOSED = "Closed under the global context";

  /** How many processes run at once; more would take too much memory. */
  public static final int CORES = Math.min(8, Runtime.getRuntime().availableProcessors());

  /** Newer versions warn of {@code From Coq}, which older ones need. */
  public static final List<String> FLAGS = List.of("-q", "-noglob", "-w", "-all");

  /**
   * Variables that are set unless the user has. Coq's own choice, a young heap of 256 MB in small
   * pages, takes longer to touch than most files to check; so does memory that is handed back and
   * asked for again.
   */
  public static final SortedMap<String, String> MEMORY =
      Collections.unmodifiableSortedMap(
          new TreeMap<>(
              Map.of(
                  "OCAMLRUNPARAM",
                  "s=512k,o=800,i=4M,O=1000000,a=0",
                  "GLIBC_TUNABLES",
                  "glibc.malloc.hugetlb=1:glibc.malloc.mmap_max=0:glibc.malloc.top_pad=33554432")));

  /** Since Rocq 9 a package of its own. This file holds the digests of those that it needs. */
  public static final String STANDARD_LIBRARY = "Stdlib/micromega/Lia.vo";

  private static final Duration PROBE_LIMIT = Duration.ofMinutes(2);
  private static final List<String> SEARCH_PATHS = List.of("COQPATH", "ROCQPATH");
  private static final Pattern VERSION = Pattern.compile("version (\\S+)");

  /** Coq cannot be used, for the reason in the message. */
  public static final class Unusable extends IOException {
    private final transient List<String> details;

    public Unusable(String message, List<String> details) {
      super(message);
      this.details = details;
    }

    public List<String> details() {
      return details;
    }
  }

  private final List<String> command;
  private final Map<String, String> environment;
  private final Semaphore cores = new Semaphore(CORES, true);
  private final String version;
  private final Paco paco;
  private final String identity;

  /** The Coq on the PATH. What is found out about it is cached for as long as its files stay. */
  public static Coq find(Map<String, String> environment) throws IOException {
    List<String> command =
        command()
            .orElseThrow(
                () ->
                    new Unusable(
                        "Coq is not installed: there is no coqc or rocq on the PATH", List.of()));
    return new Coq(command, environment);
  }

  private static Optional<List<String>> command() {
    return Processes.find("coqc")
        .map(path -> List.of(path.toString()))
        .or(() -> Processes.find("rocq").map(path -> List.of(path.toString(), "compile")));
  }

  private Coq(List<String> command, Map<String, String> environment) throws IOException {
    this.command = command;
    this.environment = environment;
    List<String> marks = new ArrayList<>(List.of(mark(Path.of(command.get(0)))));
    Stream.of("COQLIB", "ROCQLIB", "OPAM_SWITCH_PREFIX")
        .forEach(v -> marks.add(environment.getOrDefault(v, "")));
    Path facts = Cache.standard().folder("coq-version-" + Digests.of(marks), this::describe);
    this.version = Files.readString(facts.resolve("version"));
    Path home = Path.of(Files.readString(facts.resolve("home")));
    marks.add(mark(home.resolve("theories/Init/Prelude.vo")));
    marks.addAll(installed(home, STANDARD_LIBRARY));
    List<String> withPaco = new ArrayList<>(marks);
    withPaco.addAll(installed(home, "Paco/paco2.vo"));
    this.paco = choose(withPaco);
    this.identity = version + " " + paco + " " + Digests.of(paco == Paco.REAL ? withPaco : marks);
  }

  private static String mark(Path file) throws IOException {
    if (!Files.exists(file)) {
      return "";
    }
    return file.toRealPath() + " " + Files.size(file) + " " + Files.getLastModifiedTime(file);
  }

  private void describe(Path folder) throws IOException {
    Processes.Result banner = run(List.of("--version"), folder, Deadline.after(PROBE_LIMIT));
    Processes.Result where = run(List.of("-where"), folder, Deadline.after(PROBE_LIMIT));
    Matcher number = VERSION.matcher(banner.output());
    if (!banner.succeeded() || !where.succeeded() || !number.find()) {
      throw new Unusable(command.get(0) + " does not run", Refusal.lines(banner.output()));
    }
    String name = banner.output().contains("Rocq") ? "Rocq " : "Coq ";
    Files.writeString(folder.resolve("version"), name + number.group(1));
    Files.writeString(folder.resolve("home"), where.output().strip().replaceFirst("(?s).*\n", ""));
  }

  private List<String> installed(Path home, String file) throws IOException {
    List<String> marks = new ArrayList<>();
    for (Path place : places(home)) {
      marks.add(mark(place.resolve(file)));
    }
    return marks;
  }

  /** Where Coq looks for installed libraries. */
  private List<Path> places(Path home) {
    List<Path> places = new ArrayList<>(List.of(home.resolve("user-contrib")));
    SEARCH_PATHS.forEach(variable -> places.addAll(paths(variable, "")));
    String own = environment.getOrDefault("HOME", "") + "/.local/share";
    Stream.concat(
            paths("XDG_DATA_HOME", own).stream(),
            paths("XDG_DATA_DIRS", "/usr/local/share:/usr/share").stream())
        .forEach(data -> places.addAll(List.of(data.resolve("coq"), data.resolve("rocq"))));
    return places;
  }

  private List<Path> paths(String variable, String otherwise) {
    return Arrays.stream(
            environment.getOrDefault(variable, otherwise).split(File.pathSeparator, -1))
        .filter(path -> !path.isEmpty())
        .map(Path::of)
        .toList();
  }

  private Paco choose(List<String> marks) throws IOException {
    String wish = environment.getOrDefault(Paco.VARIABLE, "");
    if (!List.of("", "auto", "real", "builtin").contains(wish)) {
      throw new Unusable(Paco.VARIABLE + " must be auto, real or builtin", List.of());
    } else if (wish.equals("builtin")) {
      return Paco.BUILTIN;
    }
    Path probed = Cache.standard().folder("coq-paco-" + Digests.of(marks), this::probe);
    boolean present = Files.readString(probed.resolve("output")).contains(CLOSED);
    if (!present && wish.equals("real")) {
      throw new Unusable(
          Paco.VARIABLE + " is real, but Paco 4.1.0 or newer is not installed", List.of());
    }
    return present ? Paco.REAL : Paco.BUILTIN;
  }

  private void probe(Path folder) throws IOException {
    Files.writeString(folder.resolve("Probe.v"), Paco.probe());
    Processes.Result result = compile(List.of("Probe.v"), folder, Deadline.after(PROBE_LIMIT));
    if (!result.succeeded() && result.exitCode() != 1) {
      throw new Unusable(
          command.get(0) + " did not finish looking for Paco", Refusal.lines(result.output()));
    }
    Files.writeString(folder.resolve("output"), result.output());
  }

  Paco paco() {
    return paco;
  }

  /** Differs wherever compiled files cannot be exchanged. */
  public String identity() {
    return identity;
  }

  @Override
  public String toString() {
    return version + (paco == Paco.REAL ? " on Paco" : " without Paco");
  }

  public Processes.Result compile(List<String> arguments, Path folder, Deadline deadline)
      throws IOException {
    return run(Stream.concat(FLAGS.stream(), arguments.stream()).toList(), folder, deadline);
  }

  /** Deep terms need more than the usual stack, which only a shell can ask for. */
  private Processes.Result run(List<String> arguments, Path folder, Deadline deadline)
      throws IOException {
    List<String> line = new ArrayList<>();
    Processes.find("sh")
        .ifPresent(
            sh ->
                line.addAll(
                    List.of(
                        sh.toString(),
                        "-c",
                        "ulimit -s $(ulimit -Hs) 2>/dev/null; exec \"$@\"",
                        "sh")));
    line.addAll(command);
    line.addAll(arguments);
    try {
      cores.acquire();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting to run Coq");
    }
    try {
      if (deadline.hasPassed()) {
        return new Processes.Result(-1, true, "");
      }
      Map<String, String> more = new TreeMap<>(MEMORY);
      more.replaceAll(environment::getOrDefault);
      return Processes.run(line, folder, more, deadline);
    } finally {
      cores.release();
    }
  }
}
