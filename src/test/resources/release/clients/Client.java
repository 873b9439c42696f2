import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Function;
import org.rlexport.api.*;

/** A program written against release 0.1.0. It returns what it would print. */
public final class Client implements Function<Path, String> {
  /** Stops compiling if the enumeration gains a constant. */
  private static String spelling(Type type) {
    return switch (type) {
      case INT -> "int";
      case NAT -> "nat";
      case BOOL -> "bool";
    };
  }

  private static int exitCode(Verdict verdict) {
    return switch (verdict) {
      case CERTIFIED, ACCEPTED, OPEN -> 0;
      case REFUTED, REJECTED -> 1;
      case UNDECIDED -> 3;
    };
  }

  @Override
  public String apply(Path folder) {
    Machine.Builder builder = Machine.builder("Drain");
    Term n = builder.variable("n", Type.NAT);
    Term out = builder.variable("out", Type.valueOf("INT"));
    Term seen = builder.variable("seen", Type.BOOL);
    Node busy = builder.node("busy");
    Node idle = builder.node("idle");
    Term k = Term.variable("k", Type.NAT);
    Machine machine =
        builder
            .edge(
                Edge.of("move", busy, busy)
                    .any(k)
                    .when(k.gt(0).and(k.le(n)))
                    .assign(n, n.minus(k))
                    .assign(out, out.plus(k))
                    .havoc(seen))
            .edge(Edge.of("rest", busy, idle).when(n.eq(0)))
            .build();
    Term total = Term.variable("total", Type.INT);
    Definition holding = Definition.of("holding", n.plus(out).eq(total), total);
    Fact square = Fact.of("square", total.times(total).ge(0), total);
    Term left = busy.at().and(holding.call(total));
    Theorem drains =
        Theorem.of("drains", left, idle.at().and(out.eq(total)), total)
            .provedBy(
                ProofSystem.COINDUCTIVE,
                Proof.invariant(Map.of(busy, holding.call(total))).using(square, total));
    Term ten = Term.of(BigInteger.TEN);
    Theorem used =
        Theorem.of("used", busy.at().and(holding.call(ten)), Term.exists(k, out.eq(k.times(2))))
            .provedBy(ProofSystem.MIXED, Proof.use(drains, ten));
    Theorem wrong =
        Theorem.of("wrong", busy.at(), Term.FALSE).provedBy(ProofSystem.INDUCTIVE, Proof.auto());
    Theory theory = Theory.builder(machine).theorem(drains).theorem(used).theorem(wrong).build();

    RlExport tool = RlExport.create().withTimeout(Duration.ofMinutes(1));
    Result result = tool.export(theory, folder, Prover.COQ, Prover.ISABELLE);
    Result again = tool.check(Theory.parse("again.rl", theory.toRl()));
    StringBuilder text = new StringBuilder(spelling(Type.values()[1]));
    result.verdicts().forEach((name, v) -> text.append(" " + name + "=" + exitCode(v)));
    text.append(" " + again.verdicts().values() + " " + result.isExported());
    try {
      result.orThrow();
    } catch (ProofException e) {
      text.append(" " + e.diagnostic().kind() + " " + e.diagnostic().file());
    }
    try {
      seen.plus(1);
    } catch (InvalidInputException e) {
      text.append(" " + e.diagnostic().kind());
    }
    return text.toString();
  }
}
