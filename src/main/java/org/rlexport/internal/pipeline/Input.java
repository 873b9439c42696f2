package org.rlexport.internal.pipeline;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.smtlib.ProblemReader;
import org.rlexport.internal.syntax.RlReader;
import org.rlexport.internal.syntax.SourceFiles;

/** A named input, read when its turn comes. Reading may throw {@link Failure}. */
public record Input(String name, Supplier<Document> reader, Function<Settings, Analysis> checker) {
  public Input(String name, Supplier<Document> reader) {
    this(name, reader, settings -> Checker.check(reader.get(), settings));
  }

  /** A file, and for an imported problem perhaps a file with another solver's model. */
  public static Input file(String name, @Nullable String model) {
    return of(name, () -> source(name), () -> model == null ? null : source(model));
  }

  /** Text in the format that its name's extension says. */
  public static Input text(String name, String text) {
    return of(name, () -> SourceFiles.of(text, name), () -> null);
  }

  private static Input of(String name, Supplier<Source> source, Supplier<@Nullable Source> model) {
    return new Input(
        name,
        () -> read(source.get(), model.get()),
        settings -> check(source.get(), model.get(), settings));
  }

  private static Analysis check(Source source, @Nullable Source model, Settings settings) {
    return ProblemReader.isProblem(source)
        ? ProblemChecker.check(source, model, settings)
        : Checker.check(read(source, model), settings);
  }

  /** The input as a whole. */
  public Span span() {
    return Span.of(new Source(name, ""));
  }

  private static Source source(String name) {
    try {
      return SourceFiles.read(Path.of(name), name);
    } catch (InvalidPathException e) {
      throw Failure.invalid(
          Span.of(new Source(name, "")), "this system cannot name that file: " + e.getReason());
    }
  }

  private static Document read(Source source, @Nullable Source model) {
    if (ProblemReader.isProblem(source)) {
      return ProblemReader.read(source, model);
    } else if (model != null) {
      throw Failure.invalid(
          Span.of(source), "a model goes with an .smt2 or .sl problem, not with this file");
    }
    return RlReader.read(source);
  }
}
