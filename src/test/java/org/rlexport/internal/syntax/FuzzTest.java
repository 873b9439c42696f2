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
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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
import org.rlexport.internal.model.HornProof;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Theorem;
import org.rlexport.internal.model.Values;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.smtlib.HornProblem;
import org.rlexport.internal.smtlib.LiteralClauses;
import org.rlexport.internal.smtlib.ProblemMachine;
import org.rlexport.internal.smtlib.ProblemReader;
import org.rlexport.internal.smtlib.SmtPrinter;
import org.rlexport.internal.smtlib.Term;

/**
 * A mutated sample is either refused at a real place, or read to something that prints, and reads
 * back the same.
 */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 150);
  private static final String OWN = "src/test/resources/fuzz/";
  private static final Pattern TOKEN = Pattern.compile("\\w+|\\s+|.");
  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final Pattern WORD = Pattern.compile("[a-zA-Z]\\w*");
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
          "not",
          "[",
          "]",
          "..",
          ".",
          ":=",
          "<<",
          "0x",
          "#x1",
          "#b",
          "4097",
          "99999999999",
          " old",
          " map",
          " word",
          " enum ",
          " record ",
          " decreases ",
          " always ",
          " eventually ",
          " process ",
          " nat",
          "Array",
          "BitVec",
          "as",
          "par",
          "match");

  private static String sample(String name) throws IOException {
    return Files.readString(Path.of(name)).replaceAll("(?m)^(//|;).*", "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "examples/sum.rl",
        "examples/gcd.rl",
        "examples/bits/crc.rl",
        "examples/maps/segment-sum.rl",
        "examples/maps/hypervisor.rl",
        "examples/processes/ticket-lock.rl",
        "examples/processes/peterson.rl",
        OWN + "types.rl",
        OWN + "importer.rl",
        OWN + "rules.smt2",
        OWN + "theories.smt2",
        "src/test/resources/imports/safe/records.smt2",
        "examples/horn/counters.smt2",
        "examples/horn/overshoot.smt2",
        "examples/horn/tank.sl",
        "examples/horn/counters.model"
      })
  void mutantsNeverCrashAReader(String name) throws IOException {
    Source problem = new Source("problem", sample("examples/horn/counters.smt2"));
    List<String> tokens =
        TOKEN.matcher(sample(name)).results().map(match -> match.group()).toList();
    Random random = new Random(name.hashCode());
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      byte[] bytes = mutate(tokens, random);
      Optional<Document> document;
      try {
        document = read(SourceFiles.decode(bytes, name), problem);
      } catch (Failure e) {
        Span span = e.finding().span();
        assertTrue(span.line() <= span.source().text().lines().count() + 1, e.getMessage());
        assertEquals(Finding.Kind.INVALID, e.finding().kind());
        refused++;
        continue;
      } catch (RuntimeException e) {
        throw new AssertionError(new String(bytes, StandardCharsets.UTF_8), e);
      }
      document.ifPresent(FuzzTest::readsBack);
    }
    assertTrue(0 < refused && refused < ROUNDS, refused + " refused");
  }

  private static Optional<Document> read(Source source, Source problem) {
    if (source.name().endsWith(".rl")) {
      Draft draft = RlReader.draft(source, FuzzTest::imported);
      if (!draft.errors().isEmpty()) {
        throw new Failure(draft.errors());
      }
      return Optional.of(draft.document().orElseThrow());
    } else if (!ProblemReader.isProblem(source.name())) {
      return Optional.of(ProblemReader.read(problem, source));
    }
    HornProblem clauses = new HornProblem(source);
    if (ProblemMachine.of(clauses).filter(ProblemMachine::isFaithful).isPresent()) {
      return Optional.of(ProblemReader.read(source, null));
    }
    clauses.requireHorn();
    StringBuilder model = new StringBuilder("sat");
    for (Term.Relation relation : clauses.used()) {
      model.append(
          "(define-fun %s %s Bool true)"
              .formatted(
                  SmtPrinter.symbol(relation.name()), SmtPrinter.binders(relation.parameters())));
    }
    HornProof proof =
        new LiteralClauses(clauses, taken -> false)
            .solvedBy(clauses.model(new Source("model", model.toString())));
    assertEquals(clauses.clauses().size(), proof.clauses().size());
    return Optional.empty();
  }

  private static Source imported(Path path) {
    if (!path.equals(Path.of(OWN, "types.rl"))) {
      throw Failure.invalid(Span.NONE, "no such file");
    }
    return SourceFiles.read(path, path.toString());
  }

  private static void readsBack(Document document) {
    String printed = RlPrinter.print(document);
    Document again = RlReader.read(new Source(printed, printed));
    assertEquals(printed, RlPrinter.print(again));
    assertEquals(meaning(document), meaning(again), printed);
  }

  /** What the edges and the claims come to at some seeded values. No name takes part. */
  private static List<Object> meaning(Document document) {
    Machine machine = document.machine();
    List<Object> meaning = new ArrayList<>();
    machine.variables().forEach(variable -> meaning.add(variable.type().toString()));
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
      values.put(
          variable,
          Values.build(
              variable.type(),
              type ->
                  type.sort() == Sort.BOOL
                      ? Expr.bool(random.nextBoolean())
                      : Exprs.num(random.nextInt(4))));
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
      switch (random.nextInt(10)) {
        case 0 -> tokens.set(at, "");
        case 1 -> tokens.set(at, tokens.get(other));
        case 2 -> Collections.swap(tokens, at, other);
        case 3 -> tokens.add(at, EXTRA.get(random.nextInt(EXTRA.size())));
        case 4 -> tokens.set(at, EXTRA.get(random.nextInt(EXTRA.size())));
        case 5 -> group(tokens, at).replaceAll(token -> "");
        case 6, 7, 8 -> swapWord(tokens, random);
        default -> tokens.add(at, String.join("", group(tokens, other)));
      }
    }
    byte[] bytes = String.join("", tokens).getBytes(StandardCharsets.UTF_8);
    if (bytes.length > 0 && random.nextInt(10) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return random.nextInt(20) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length + 1)) : bytes;
  }

  /** Puts one name or number for another, which often leaves the syntax whole. */
  private static void swapWord(List<String> tokens, Random random) {
    boolean number = random.nextInt(3) == 0;
    int[] words =
        IntStream.range(0, tokens.size())
            .filter(i -> (number ? NUMBER : WORD).matcher(tokens.get(i)).matches())
            .toArray();
    if (words.length > 0) {
      tokens.set(
          words[random.nextInt(words.length)], tokens.get(words[random.nextInt(words.length)]));
    }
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
