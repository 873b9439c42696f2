package org.rlexport.internal.coq.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShapesTest {
  @Test
  void termsWithManyNumeralsThatVaryStayAsTheyAre() {
    List<String> terms =
        Stream.of("1", "2", "3", "4").map(n -> "f" + (" " + n).repeat(100)).toList();
    Shapes shapes = new Shapes("s", terms);
    assertEquals(List.of("", terms), List.of(shapes.definitions(), shapes.terms()));
  }

  @Test
  void likeTermsShareAllButTheNumeralsThatVary() {
    Shapes shapes =
        new Shapes(
            "s",
            List.of(
                "row 9 top",
                "row 0 (f v1 (num 5) (num 7))",
                "row 1 (f v1 (num 5) (num (-7)))",
                "row 2 (f v2 (num 5) (num 7))",
                "row 3 (f v1 (num 5) (num 0))",
                "row 4 (f v1 (num 5) (num 7))"));
    assertEquals("Definition s2 n0 n2 := row n0 (f v1 (num 5) (num n2)).\n", shapes.definitions());
    assertEquals(
        List.of(
            "row 9 top", "s2 0 7", "s2 1 (-7)", "row 2 (f v2 (num 5) (num 7))", "s2 3 0", "s2 4 7"),
        shapes.terms());
  }
}
