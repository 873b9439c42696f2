package org.rlexport.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Theorem;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.smtlib.ProblemReader;

/** A mutated sample is either refused at a real place, or read to a document that prints as .rl. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 400);
  private static final Pattern TOKEN = Pattern.compile("\\w+|\\s+|.");
  private static final List<String> EXTRA =
      List.of(
          "(",
          ")",
          "()",
          "{",
          "}",
          ";",
          "|",
          "\"",
          "\"\"\"",
          "/*",
          "-",
          "0",
          "1.5",
          "^",
          "true",
          "𝑥",
          " using ",
          " if ",
          " exists k : int . ",
          " at ",
          "let",
          "exists",
          "div",
          "mod",
          "ite",
          "!",
          "_",
          "xor",
          "distinct",
          "Bool",
          "Real",
          "or",
          "not");

  private static String sample(String name) throws IOException {
    return Files.readString(Path.of("examples", name)).replaceAll("(?m)^(//|;).*", "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum.rl",
        "gcd.rl",
        "horn/counters.smt2",
        "horn/overshoot.smt2",
        "horn/tank.sl",
        "horn/counters.model"
      })
  void mutantsNeverCrashAReader(String name) throws IOException {
    Source problem = new Source("problem", sample("horn/counters.smt2"));
    List<String> tokens =
        TOKEN.matcher(sample(name)).results().map(match -> match.group()).toList();
    Random random = new Random(name.hashCode());
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      byte[] bytes = mutate(tokens, random);
      Document document;
      try {
        Source source = SourceFiles.decode(bytes, name);
        document =
            name.endsWith(".rl")
                ? RlReader.read(source)
                : ProblemReader.isProblem(name)
                    ? ProblemReader.read(source, null)
                    : ProblemReader.read(problem, source);
      } catch (Failure e) {
        Span span = e.finding().span();
        assertTrue(span.line() <= span.source().text().lines().count() + 1, e.getMessage());
        assertEquals(Finding.Kind.INVALID, e.finding().kind());
        refused++;
        continue;
      }
      String printed = RlPrinter.print(document);
      Document again = RlReader.read(new Source(printed, printed));
      assertEquals(printed, RlPrinter.print(again));
      assertEquals(meaning(document), meaning(again), printed);
    }
    assertTrue(0 < refused && refused < ROUNDS, refused + " refused");
  }

  /** What the edges and the claims come to at some seeded values. No name takes part. */
  private static List<Object> meaning(Document document) {
    Machine machine = document.machine();
    List<Object> meaning = new ArrayList<>();
    machine.variables().forEach(variable -> meaning.add(variable.type()));
    for (int seed = 0; seed < machine.nodes().size() * 3; seed++) {
      Node node = machine.nodes().get(seed / 3);
      for (Edge edge : machine.whole().leaving(node)) {
        Evaluator at = evaluator(seed, node, machine.variables(), edge.choices());
        meaning.addAll(List.of(edge.to().index(), value(at, edge.guard())));
        machine.variables().forEach(variable -> meaning.add(value(at, edge.after(variable))));
      }
      for (Theorem theorem : document.theorems()) {
        Claim claim = theorem.claim();
        Evaluator at = evaluator(seed, node, machine.variables(), claim.parameters());
        meaning.addAll(List.of(value(at, claim.left()), value(at, claim.right())));
      }
    }
    return meaning;
  }

  private static Evaluator evaluator(int seed, Node node, List<Var> state, List<Var> locals) {
    Random random = new Random(seed * 7919L);
    Map<Var, Expr> values = new HashMap<>(Map.of(Var.NODE, node));
    for (Var variable : Stream.concat(state.stream(), locals.stream()).toList()) {
      int value = random.nextInt(4);
      values.put(variable, variable.isBool() ? Expr.bool(value > 1) : Exprs.num(value));
    }
    return new Evaluator(values);
  }

  private static Object value(Evaluator evaluator, Expr expr) {
    try {
      return evaluator.value(expr);
    } catch (Evaluator.NoValue quantified) {
      return "no value";
    }
  }

  private static byte[] mutate(List<String> original, Random random) {
    List<String> tokens = new ArrayList<>(original);
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(tokens.size());
      int other = random.nextInt(tokens.size());
      switch (random.nextInt(7)) {
        case 0 -> tokens.set(at, "");
        case 1 -> tokens.set(at, tokens.get(other));
        case 2 -> Collections.swap(tokens, at, other);
        case 3 -> tokens.add(at, EXTRA.get(random.nextInt(EXTRA.size())));
        case 4 -> tokens.set(at, EXTRA.get(random.nextInt(EXTRA.size())));
        case 5 -> group(tokens, at).replaceAll(token -> "");
        default -> tokens.add(at, String.join("", group(tokens, other)));
      }
    }
    byte[] bytes = String.join("", tokens).getBytes(StandardCharsets.UTF_8);
    if (bytes.length > 0 && random.nextInt(10) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return random.nextInt(20) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length + 1)) : bytes;
  }

  /** The token, or if it opens a bracket, all up to the one that closes it. */
  private static List<String> group(List<String> tokens, int start) {
    int end = start;
    int depth = 0;
    do {
      String token = tokens.get(end++);
      depth += token.matches("[({]") ? 1 : token.matches("[)}]") ? -1 : 0;
    } while (depth > 0 && end < tokens.size());
    return tokens.subList(start, end);
  }
}
