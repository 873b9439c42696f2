package org.rlexport.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rlexport.testing.Call;

/**
 * The release's examples and conformance files, frozen, keep the exit code and the JSON that the
 * release gave them. Fields and warnings may be added, and wording is free.
 */
class ReleasedInputsTest {
  private static final Path FOLDER = Path.of("src/test/resources/release");

  static List<JsonObject> answers() throws IOException {
    return Files.readAllLines(FOLDER.resolve("answers.jsonl")).stream()
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .toList();
  }

  @ParameterizedTest(name = "input {index}")
  @MethodSource("answers")
  void anInputKeepsItsAnswer(JsonObject released) {
    String file =
        released.getAsJsonArray("files").get(0).getAsJsonObject().get("file").getAsString();
    Call call = Call.of(file, "--json", "--allow-scripts");
    assertEquals(released.get("exitCode").getAsInt(), call.exitCode(), call::toString);
    assertKept(released, JsonParser.parseString(call.out()), file);
  }

  private static void assertKept(JsonElement released, JsonElement now, String place) {
    if (released instanceof JsonObject fields) {
      for (String name : fields.keySet()) {
        assertTrue(now.getAsJsonObject().has(name), place + " lacks " + name);
        if (!Set.of("message", "details").contains(name)) {
          assertKept(fields.get(name), now.getAsJsonObject().get(name), place + " " + name);
        }
      }
    } else if (released instanceof JsonArray items) {
      List<JsonElement> before = withoutWarnings(items);
      List<JsonElement> after = withoutWarnings(now.getAsJsonArray());
      assertEquals(before.size(), after.size(), place + ": " + now);
      for (int i = 0; i < before.size(); i++) {
        assertKept(before.get(i), after.get(i), place);
      }
    } else {
      assertEquals(released, now, place);
    }
  }

  private static List<JsonElement> withoutWarnings(JsonArray items) {
    return items.asList().stream()
        .filter(
            item ->
                !(item instanceof JsonObject fields
                    && fields.has("kind")
                    && fields.get("kind").getAsString().equals("warning")))
        .toList();
  }
}
