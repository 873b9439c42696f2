package org.rlexport.internal.lsp;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.rlexport.internal.syntax.Extent;
import org.rlexport.internal.syntax.Index;

/**
 * An open file as it now stands, with what is known of its slices.
 *
 * @param results gives the result of a slice that has been checked
 */
record View(
    Reading reading,
    int version,
    List<Slice> slices,
    Function<Slice, Optional<SliceResult>> results) {
  Buffer buffer() {
    return reading.buffer();
  }

  Optional<Slice> sliceAround(Extent place) {
    return slices.stream().filter(slice -> slice.own().contains(place)).findFirst();
  }

  /** What the check of a step's theorem noted for it in one of its tables. */
  Optional<String> noted(Index.StepSite step, Function<SliceResult, Map<Integer, String>> table) {
    return sliceAround(step.extent())
        .flatMap(
            slice ->
                results
                    .apply(slice)
                    .map(
                        result ->
                            table.apply(result).get(step.extent().start() - slice.own().start())));
  }
}
