package org.rlexport.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.rlexport.internal.lsp.Server;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Spelling;
import org.rlexport.internal.model.State;
import org.rlexport.internal.model.Watch;
import org.rlexport.internal.pipeline.Analysis;
import org.rlexport.internal.pipeline.ErrorBoundary;
import org.rlexport.internal.pipeline.Executor;
import org.rlexport.internal.pipeline.Input;
import org.rlexport.internal.pipeline.Outcome;
import org.rlexport.internal.pipeline.Pipeline;
import org.rlexport.internal.pipeline.Settings;
import org.rlexport.internal.pipeline.Target;
import org.rlexport.internal.report.Dot;
import org.rlexport.internal.report.Report;
import org.rlexport.internal.smtlib.ProblemReader;
import org.rlexport.internal.syntax.RlPrinter;
import org.rlexport.internal.syntax.StateReader;
import org.rlexport.internal.tactic.RunText;
import org.rlexport.internal.z3.Z3;
import picocli.CommandLine;

/** One call of the command line, from its words to its exit code. */
public final class Command {
  private final Arguments arguments = new Arguments();
  private final Terminal terminal;
  private int exitCode;

  private Command(Terminal terminal) {
    this.terminal = terminal;
  }

  public static int run(String[] args, Terminal terminal) {
    Command command = new Command(terminal);
    List<Finding> findings = ErrorBoundary.deep(Span.NONE, () -> command.dispatch(args));
    if (!findings.isEmpty()) {
      command.arguments.json |= List.of(args).contains("--json");
      command.conclude(new Outcome(List.of(), findings, List.of()));
    }
    terminal.endProgress();
    return command.exitCode;
  }

  private void dispatch(String[] args) throws IOException {
    CommandLine parser =
        new CommandLine(arguments).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    parse(parser, args);
    if (arguments.help) {
      terminal.out(parser.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
    } else if (arguments.version) {
      version();
    } else {
      arguments.validate();
      work();
    }
  }

  private static void parse(CommandLine parser, String[] args) {
    try {
      parser.parseArgs(args);
    } catch (CommandLine.UnmatchedArgumentException e) {
      Optional<String> near =
          e.getUnmatched().stream()
              .findFirst()
              .flatMap(
                  flag -> Spelling.nearest(flag, parser.getCommandSpec().optionsMap().keySet()));
      throw Arguments.wrongCall(
          e.getMessage() + near.map(flag -> "; did you mean " + flag + "?").orElse(""));
    } catch (CommandLine.ParameterException e) {
      throw Arguments.wrongCall(String.valueOf(e.getMessage()));
    }
  }

  private void version() {
    String own =
        Objects.requireNonNullElse(
            Command.class.getPackage().getImplementationVersion(), "(unpackaged)");
    terminal.out("rl-export " + own);
    terminal.out("Z3: " + Z3.unavailable().orElseGet(Z3::version));
    Settings settings = arguments.settings(arguments.folder);
    for (Target target : Target.values()) {
      terminal.out(target + ": " + settings.backend(target).version().orElse("not found"));
    }
  }

  private void work() throws IOException {
    if (arguments.lsp) {
      exitCode = Server.serve(System.in, System.out, arguments.settings(arguments.folder));
      return;
    }
    if (arguments.corpus != null) {
      exitCode = new CorpusRunner(arguments, terminal).run(arguments.corpus);
      return;
    }
    List<Input> inputs =
        arguments.files.stream().distinct().map(file -> Input.file(file, arguments.model)).toList();
    Watch.allowing(
        arguments.settings(arguments.folder).otherLimit(),
        () -> {
          work(inputs);
          return inputs;
        },
        reason -> {
          throw Failure.undecided(Span.NONE, reason);
        });
  }

  private void work(List<Input> inputs) {
    if (arguments.dot) {
      terminal.out(Dot.of(inputs.get(0).reader().get().machine()));
    } else if (arguments.run != null) {
      execute(inputs.get(0).reader().get().machine(), arguments.run);
    } else {
      prove(inputs);
    }
  }

  private void execute(Machine machine, String start) {
    Deadline deadline = Deadline.after(arguments.settings(arguments.folder).planLimit());
    Executor executor = new Executor(machine, arguments.seed, deadline);
    State state = StateReader.read(start, machine);
    RunText text = new RunText(machine);
    terminal.out(text.start(state));
    long moves = 0;
    Optional<Run.Move> move = executor.next(state);
    for (; move.isPresent() && moves < arguments.steps; moves++) {
      terminal.out(text.of(move.get()));
      move = executor.next(move.get().target());
    }
    terminal.out(
        (move.isPresent() ? "stopped at the step limit" : "final")
            + " after "
            + moves
            + (moves == 1 ? " move" : " moves"));
  }

  /** Has another core load the templates and the libraries while the input is checked. */
  private static void warmUp(Settings settings) {
    Thread thread =
        new Thread(
            () -> settings.targets().forEach(target -> settings.backend(target).render(List.of())));
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((same, failure) -> {}); // The real rendering reports it.
    thread.start();
  }

  private void prove(List<Input> inputs) {
    if (arguments.answer) {
      SolverAnswer.requireProblem(inputs.get(0).name());
    }
    Settings settings = arguments.settings(arguments.folder);
    warmUp(settings);
    Outcome outcome = new Pipeline(settings, terminal::progress).run(inputs);
    if (arguments.strict) {
      outcome = outcome.strict();
    }
    if (arguments.emitRl
        && outcome.files().get(0).analysis().filter(Analysis::lacksMachine).isPresent()) {
      throw ProblemReader.noMachine(inputs.get(0).span());
    }
    if (arguments.emitRl) {
      outcome
          .files()
          .get(0)
          .analysis()
          .ifPresent(
              analysis -> terminal.out(RlPrinter.print(analysis.unsearched()).stripTrailing()));
    }
    Outcome checked = outcome;
    conclude(
        arguments.report
            ? checked.after(
                arguments.settings(arguments.folder).otherLimit(),
                () -> Report.write(checked, arguments.folder))
            : checked);
  }

  private void conclude(Outcome outcome) {
    if (arguments.json) {
      terminal.out(JsonOutput.of(outcome));
    } else {
      new TextOutput(terminal).print(outcome, arguments.emitRl || arguments.answer);
    }
    exitCode = arguments.answer ? SolverAnswer.print(outcome, terminal) : outcome.exitCode();
  }
}
