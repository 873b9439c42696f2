package org.rlexport.internal.report;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.StateText;
import org.rlexport.internal.model.Tables;

/** A run of processes as a table: a row for each state, and a column for each member that moves. */
final class RunTable {
  private static final int MOST_ROWS = 200;

  private record Member(ProcessFamily process, Optional<BigInteger> index, String name) {}

  private RunTable() {}

  /** The heads, then the rows. A member's cell is filled at the start and where it moves. */
  static List<List<String>> of(Machine machine, Run run) {
    List<Member> movers = run.moves().stream().map(move -> mover(machine, move)).toList();
    List<Member> columns =
        movers.stream().distinct().sorted(Comparator.comparing(Member::name)).toList();
    StateText text = new StateText(machine);
    List<List<String>> rows = new ArrayList<>();
    rows.add(row(columns, Member::name, "shared"));
    rows.add(
        row(
            columns,
            member -> StateText.of(member.process(), member.index(), run.start()),
            text.shared(run.start())));
    for (int i = Math.max(0, movers.size() - MOST_ROWS); i < movers.size(); i++) {
      Member mover = movers.get(i);
      Run.Move move = run.moves().get(i);
      String cell =
          ProcessFamily.bare(move.edge().name())
              + ": "
              + StateText.of(mover.process(), mover.index(), move.target());
      rows.add(
          row(columns, member -> member.equals(mover) ? cell : "", text.shared(move.target())));
    }
    return rows;
  }

  private static Member mover(Machine machine, Run.Move move) {
    ProcessFamily process = machine.mover(move.edge()).orElseThrow().process();
    Optional<BigInteger> index =
        Optional.ofNullable(process.index())
            .map(move.choices()::get)
            .map(value -> new Evaluator(Map.of()).integer(Tables.numbered(value)));
    return new Member(process, index, process.member(move.choices()));
  }

  private static List<String> row(
      List<Member> columns, Function<Member, String> cell, String shared) {
    return Stream.concat(columns.stream().map(cell), Stream.of(shared)).toList();
  }
}
