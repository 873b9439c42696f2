package org.rlexport.internal.pipeline;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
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
public record Input(String name, Supplier<Document> reader) {
  /** A file, and for an imported problem perhaps a file with another solver's model. */
  public static Input file(String name, @Nullable String model) {
    return new Input(name, () -> read(source(name), model == null ? null : source(model)));
  }

  /** Text in the format that its name's extension says. */
  public static Input text(String name, String text) {
    return new Input(name, () -> read(SourceFiles.of(text, name), null));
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
    if (ProblemReader.isProblem(source.name())) {
      return ProblemReader.read(source, model);
    } else if (model != null) {
      throw Failure.invalid(
          Span.of(source), "a model goes with an .smt2 or .sl problem, not with this file");
    }
    return RlReader.read(source);
  }
}
