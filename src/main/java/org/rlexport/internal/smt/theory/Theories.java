package org.rlexport.internal.smt.theory;

import java.util.List;
import java.util.stream.Stream;
import org.rlexport.internal.plan.LibraryFact;
import org.rlexport.internal.plan.LibraryFacts;
import org.rlexport.internal.smt.engine.Theory;
import org.rlexport.internal.smt.theory.bits.BitFacts;
import org.rlexport.internal.smt.theory.bits.Bits;
import org.rlexport.internal.smt.theory.maps.MapFacts;
import org.rlexport.internal.smt.theory.maps.Maps;
import org.rlexport.internal.smt.theory.nonlinear.Nonlinear;
import org.rlexport.internal.smt.theory.nonlinear.NonlinearFacts;

/** The list of the theories. */
public final class Theories {
  private Theories() {}

  /** A solver of each theory for one sequent, in the order in which they are asked. */
  public static List<Theory> solvers() {
    return List.of(new Maps(), new Bits(), new Nonlinear());
  }

  /** Every fact that a plan may instantiate. */
  public static List<LibraryFact> facts() {
    return Stream.of(LibraryFacts.FACTS, NonlinearFacts.FACTS, MapFacts.FACTS, BitFacts.FACTS)
        .flatMap(table -> table.all().stream())
        .toList();
  }
}
