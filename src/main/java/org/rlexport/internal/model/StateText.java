package org.rlexport.internal.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Shows states as {@code --run} reads them. That of processes is shown member by member. */
public record StateText(Machine machine) {
  /** A family of at most this many members is shown in full. */
  private static final int FEW = 8;

  public String of(State state) {
    return of(state, List.of());
  }

  /** The members of a family are those at these indices, and those that differ from the rest. */
  public String of(State state, Collection<Expr> indices) {
    if (machine.processes().isEmpty()) {
      return state.toString();
    }
    List<String> parts = new ArrayList<>(List.of(shared(state)));
    for (ProcessFamily process : machine.processes()) {
      members(process, state, indices).forEach(member -> parts.add(of(process, member, state)));
    }
    parts.remove("");
    return String.join("; ", parts);
  }

  public String shared(State state) {
    Map<Var, Expr> values = new LinkedHashMap<>(state.values());
    values.keySet().retainAll(new HashSet<>(machine.shared()));
    return State.show(values);
  }

  /**
   * The indices to show. An empty one stands for a single process, or for all the other members.
   */
  private static List<Optional<BigInteger>> members(
      ProcessFamily process, State state, Collection<Expr> indices) {
    Var index = process.index();
    if (index == null) {
      return List.of(Optional.empty());
    }
    Type type = index.isBool() ? new Type.Word(1) : index.type();
    if (type instanceof Type.Finite range
        && range.high().subtract(range.low()).compareTo(BigInteger.valueOf(FEW)) < 0) {
      return Stream.iterate(
              range.low(), i -> i.compareTo(range.high()) <= 0, i -> i.add(BigInteger.ONE))
          .map(Optional::of)
          .toList();
    }
    SortedSet<BigInteger> keys = new TreeSet<>();
    indices.forEach(key -> keys.add(Tables.constant(Tables.numbered(key))));
    for (Var variable : process.variables()) {
      Expr rest =
          Values.normal(state.values().getOrDefault(variable, variable.zero()), variable.type());
      for (; rest.is(Op.UPDATE); rest = rest.children().get(0)) {
        keys.add(Tables.constant(rest.children().get(1)));
      }
    }
    keys.removeIf(key -> !Values.fits(new Expr.Num(key), type));
    return Stream.concat(Stream.of(Optional.<BigInteger>empty()), keys.stream().map(Optional::of))
        .toList();
  }

  /** One member's node and variables. */
  public static String of(ProcessFamily process, Optional<BigInteger> member, State state) {
    Var index = process.index();
    String who = process.name();
    if (index != null) {
      who +=
          member
              .map(key -> "(" + Values.show(new Expr.Num(key), index.type()) + ")")
              .orElse(ProcessFamily.EACH);
    }
    StringJoiner text = new StringJoiner(", ");
    for (Var variable : process.variables()) {
      Expr whole = state.values().getOrDefault(variable, variable.zero());
      Expr own =
          index == null
              ? whole
              : Values.part(
                  member.isEmpty() ? Coercions.root(whole) : whole, member.orElse(BigInteger.ZERO));
      String value = Values.show(own, process.place(variable, process.self()).type());
      text.add(
          variable.equals(process.counter())
              ? "at " + who + "." + value
              : who + "." + ProcessFamily.bare(variable.name()) + " = " + value);
    }
    return text.toString();
  }
}
