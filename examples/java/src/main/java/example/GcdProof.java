package example;

import static org.rlexport.api.Proof.cof;
import static org.rlexport.api.Proof.hyp;
import static org.rlexport.api.Proof.spl;
import static org.rlexport.api.Proof.stp;
import static org.rlexport.api.Proof.tra;
import static org.rlexport.api.Proof.trv;
import static org.rlexport.api.Proof.use;
import static org.rlexport.api.Proof.when;
import static org.rlexport.api.ProofSystem.INDUCTIVE;

import java.nio.file.Path;
import org.rlexport.api.Definition;
import org.rlexport.api.Edge;
import org.rlexport.api.Machine;
import org.rlexport.api.Node;
import org.rlexport.api.Proof;
import org.rlexport.api.Prover;
import org.rlexport.api.Result;
import org.rlexport.api.RlExport;
import org.rlexport.api.Term;
import org.rlexport.api.Theorem;
import org.rlexport.api.Theory;
import org.rlexport.api.Type;

/** Builds the proof of Euclid's algorithm by two components, and has Coq certify it. */
public final class GcdProof {
  private GcdProof() {}

  /** The one argument is the folder for the certificate. */
  public static void main(String[] args) {
    Result result = RlExport.create().replay(theory(), Path.of(args[0]), Prover.COQ).orThrow();
    result.verdicts().forEach((name, verdict) -> System.out.println(name + ": " + verdict));
  }

  static Theory theory() {
    Machine.Builder gcd = Machine.builder("Gcd");
    Term x = gcd.variable("x", Type.NAT);
    Term y = gcd.variable("y", Type.NAT);
    Term x0 = gcd.variable("x0", Type.NAT);
    Term y0 = gcd.variable("y0", Type.NAT);
    Node c0 = gcd.node("c0");
    Node c1 = gcd.node("c1");
    Node c2 = gcd.node("c2");
    Term positive = x0.gt(0).and(y0.gt(0));
    Machine machine =
        gcd.edge(Edge.of("init", c0, c1).when(positive).assign(x, x0).assign(y, y0))
            .edge(Edge.of("upper", c1, c1).when(x.lt(y)).assign(y, y.minus(x)))
            .edge(Edge.of("lower", c1, c1).when(y.lt(x)).assign(x, x.minus(y)))
            .edge(Edge.of("exit", c1, c2).when(x.eq(y)))
            .build();

    Term kept = Definition.of("kept", c1.at().and(x.gcd(y).eq(x0.gcd(y0))).and(positive)).call();
    Term done = Definition.of("done", c2.at().and(x.eq(y)).and(x.eq(x0.gcd(y0)))).call();
    Proof.Case equal = when(x.eq(y), stp(trv()));

    Theorem fromBelow =
        Theorem.of("from_below", kept.and(x.lt(y)), done)
            .on(machine.component("Upper", "upper", "exit"))
            .provedBy(
                INDUCTIVE,
                cof(
                    "again",
                    stp(
                        spl(
                            when(x.lt(y), hyp("again")),
                            equal,
                            when(y.lt(x), hyp("from_above"))))));
    Theorem fromAbove =
        Theorem.of("from_above", kept.and(y.lt(x)), done)
            .on(machine.component("Lower", "lower", "exit"))
            .provedBy(
                INDUCTIVE,
                cof(
                    "again",
                    stp(
                        spl(
                            when(y.lt(x), hyp("again")),
                            equal,
                            when(x.lt(y), hyp("from_below"))))));
    Theorem correct =
        Theorem.of("correct", c0.at().and(positive), done)
            .provedBy(
                INDUCTIVE,
                tra(
                    kept,
                    stp(trv()),
                    spl(when(x.lt(y), use(fromBelow)), equal, when(y.lt(x), use(fromAbove)))));

    return Theory.builder(machine).mutual(fromBelow, fromAbove).theorem(correct).build();
  }
}
