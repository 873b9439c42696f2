package org.rlexport.internal.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.pipeline.Settings;
import org.rlexport.internal.pipeline.Target;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags. The help text, the man page and the shell completion all come from here. */
@CommandLine.Command(
    name = "rl-export",
    sortOptions = false,
    abbreviateSynopsis = true,
    header = "Checks Reachability Logic proofs and exports them as Coq and Isabelle certificates.",
    description = "With no target, the files are only checked and nothing is written.",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:accepted, exported, and with --replay passed by the provers",
      "1:a proof is wrong or a claim is false",
      "2:wrong call, unreadable or ill-formed input, or input past a limit",
      "3:undecided: a time-out, no invariant found, or a prover not installed"
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  rl-export examples/sum.rl",
      "  rl-export examples/sum.rl --coq --isabelle --replay",
      "  rl-export examples/gcd.rl --coq --replay --report",
      "  rl-export examples/sum.rl --run 'c0: m = 5'",
      "  rl-export problem.smt2 --model answer.smt2 --coq --replay",
      "  rl-export problem.sl --emit-rl > problem.rl",
      "  rl-export --corpus problems --timeout 10 --coq --replay"
    })
public final class Arguments {
  @Parameters(
      paramLabel = "FILE",
      description = "An .rl file, a Horn problem (.smt2) or a SyGuS invariant problem (.sl).")
  List<String> files = new ArrayList<>();

  @Option(names = "--coq", description = "Write a Coq certificate to DIR/coq.")
  boolean coq;

  @Option(names = "--isabelle", description = "Write an Isabelle certificate to DIR/isabelle.")
  boolean isabelle;

  @Option(
      names = "--standalone",
      description = "Write each file as one DIR/NAME.v that a bare coqc compiles.")
  boolean standalone;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The output folder (default: out).")
  Path folder = Path.of("out");

  @Option(names = "--replay", description = "Run the provers and the audit on the certificates.")
  boolean replay;

  @Option(
      names = "--no-precheck",
      description = "Reject no side condition: leave them to the provers.")
  boolean noPrecheck;

  @Option(names = "--strict", description = "Exit with 1 if there is a warning.")
  boolean strict;

  @Option(
      names = "--allow-scripts",
      description = "Accept facts with scripts, which the provers will run.")
  boolean allowScripts;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description =
          "The limit for each file's search (default: 60), its side conditions and each of its replays (default: 3600).")
  @Nullable Double timeout;

  @Option(
      names = "--replay-timeout",
      paramLabel = "SECONDS",
      description = "Another limit for each replay.")
  @Nullable Double replayTimeout;

  @Option(
      names = "--isabelle-path",
      paramLabel = "FILE",
      description = "The isabelle executable (default: on the PATH).")
  @Nullable Path isabellePath;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Take a problem's invariants from another solver's answer.")
  @Nullable String model;

  @Option(
      names = "--answer",
      description = "Print sat and a model, unsat or unknown, as a Horn solver does.")
  boolean answer;

  @Option(
      names = "--emit-rl",
      description = "Print the machine and the proof found as an .rl file.")
  boolean emitRl;

  @Option(
      names = "--report",
      description = "Write DIR/report.html: the machine, the proofs and their side conditions.")
  boolean report;

  @Option(names = "--dot", description = "Print the machine for Graphviz, and check nothing.")
  boolean dot;

  @Option(
      names = "--run",
      paramLabel = "STATE",
      description = "Execute the machine from a state such as 'c0: m = 5', and check nothing.")
  @Nullable String run;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "With --run: stop after this many moves (default: 1000).")
  long steps = 1000;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "With --run: decides among moves and choices (default: 0).")
  long seed;

  @Option(names = "--json", description = "Print the verdicts and diagnostics as JSON.")
  boolean json;

  @Option(
      names = "--corpus",
      paramLabel = "DIR",
      description = "Work through every problem below a folder, and print a table.")
  @Nullable Path corpus;

  @Option(
      names = "--expected",
      paramLabel = "FILE",
      description =
          "With --corpus: lines of a path and safe or unsafe, to hold the verdicts against.")
  @Nullable Path expected;

  @Option(names = "--lsp", description = "Serve an editor by the Language Server Protocol.")
  boolean lsp;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "With --corpus: check this many problems at a time (default: 1).")
  @Nullable Integer jobs;

  @Option(
      names = "--shard",
      paramLabel = "K/N",
      description = "With --corpus: take only every N-th problem, from the K-th on.")
  @Nullable String shard;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version, and the provers found.")
  boolean version;

  /** Fails unless the flags make sense together. */
  void validate() {
    require(
        !lsp || (corpus == null && files.isEmpty() && !json),
        "--lsp takes its files from the editor, and prints nothing else");
    if (lsp) {
      return;
    }
    require(corpus != null || !files.isEmpty(), "no input file");
    require(corpus == null || files.isEmpty(), "--corpus takes the place of input files");
    require(corpus != null || expected == null, "--expected needs --corpus");
    require(
        corpus == null || !(json || emitRl || standalone || report || dot || run != null),
        "--corpus prints its table and nothing else");
    require(corpus != null || (jobs == null && shard == null), "--jobs and --shard need --corpus");
    require(jobs == null || jobs > 0, "--jobs is a positive number");
    require(!answer || files.size() == 1, "--answer goes with exactly one problem");
    require(
        !answer || !(emitRl || json || dot || run != null),
        "--answer prints its answer and nothing else");
    require(!replay || coq || isabelle, "--replay needs --coq or --isabelle");
    require(model == null || files.size() == 1, "--model goes with exactly one problem");
    boolean machineOnly = dot || run != null;
    require(
        !(emitRl || machineOnly) || files.size() == 1,
        "--emit-rl, --dot and --run take exactly one file");
    require(
        Stream.of(emitRl, json, dot, run != null).filter(flag -> flag).count() <= 1,
        "only one of --emit-rl, --json, --dot and --run can have standard output");
    require(
        !machineOnly || !(coq || isabelle || standalone || report),
        "--dot and --run check and export nothing");
    require(steps >= 0, "--steps is not negative");
  }

  Settings settings(Path output) {
    Set<Target> targets = EnumSet.noneOf(Target.class);
    if (coq) {
      targets.add(Target.COQ);
    }
    if (isabelle) {
      targets.add(Target.ISABELLE);
    }
    return new Settings(
        targets,
        output,
        replay,
        standalone,
        !noPrecheck,
        allowScripts,
        duration(timeout),
        duration(replayTimeout == null ? timeout : replayTimeout),
        isabellePath);
  }

  private static @Nullable Duration duration(@Nullable Double seconds) {
    if (seconds == null) {
      return null;
    }
    require(seconds > 0, "a time limit is a positive number of seconds");
    return Duration.ofNanos((long) (seconds * 1e9));
  }

  static void require(boolean condition, String cause) {
    if (!condition) {
      throw wrongCall(cause);
    }
  }

  static Failure wrongCall(String cause) {
    return Failure.invalid(Span.NONE, cause, "see rl-export --help");
  }
}
