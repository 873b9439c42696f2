package org.rlexport.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.certificate.Templates;
import org.rlexport.internal.host.Folders;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Writes the man page and the shell completion from the flags, when the archive is built. */
public final class ShellFiles {
  private ShellFiles() {}

  /** The one argument is the archive's {@code share} folder. */
  public static void main(String[] args) throws IOException {
    CommandLine parser = new CommandLine(new Arguments());
    Folders.write(
        Path.of(args[0]),
        Map.of(
            "man/man1/rl-export.1", manPage(parser.getCommandSpec()),
            "bash-completion/completions/rl-export", AutoComplete.bash("rl-export", parser)));
  }

  private static String manPage(CommandLine.Model.CommandSpec spec) {
    Map<String, String> options = new LinkedHashMap<>();
    spec.positionalParameters()
        .forEach(p -> options.put(p.paramLabel(), String.join(" ", p.description())));
    for (CommandLine.Model.OptionSpec option : spec.options()) {
      String label = option.arity().max() > 0 ? " " + option.paramLabel() : "";
      options.put(
          String.join(", ", option.names()) + label, String.join(" ", option.description()));
    }
    CommandLine.Model.UsageMessageSpec usage = spec.usageMessage();
    return Templates.render(
        "man.ftl",
        Map.of(
            "summary",
            usage.header()[0],
            "description",
            usage.description()[0],
            "options",
            options,
            "exits",
            usage.exitCodeList(),
            "examples",
            List.of(usage.footer())));
  }
}
