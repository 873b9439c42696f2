package org.rlexport.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.smtlib.ProblemReader;

/** Files as editors save them read like a clean one, or are refused with the cause. */
class SourceFilesTest {
  private static final String CLEAN =
      "// déjà vu\nmachine M {\n var é : int; node a;\n edge a → a when é ≠ 0;\n}";
  private static final String MARK = String.valueOf((char) 0xFEFF);
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private static String decode(String text, Charset charset) {
    return SourceFiles.decode(text.getBytes(charset), "t").text();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void everyUnicodeEncodingIsDetected(String name) {
    assertEquals(CLEAN, decode(CLEAN, Charset.forName(name)));
    assertEquals(CLEAN, decode(MARK + CLEAN, Charset.forName(name)));
  }

  @Test
  void lineEndsSpacesAndAccentsTakeOneForm() {
    for (String saved :
        List.of(
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace('\n', '\r'),
            CLEAN.replace(' ', '\t'),
            CLEAN.replace(' ', (char) 0xA0),
            CLEAN.replace(' ', (char) 0x202F),
            Normalizer.normalize(CLEAN, Normalizer.Form.NFD),
            CLEAN + (char) 0x1A)) {
      assertEquals(CLEAN, decode(saved, StandardCharsets.UTF_8));
    }
  }

  @Test
  void aCodePageIsHarmlessInComments() {
    String rl = decode("// “déjà” – 5 €\nmachine" + (char) 0xA0 + "M { /* ü */ node a; }", WINDOWS);
    assertEquals("M", RlReader.read(new Source("t", rl)).machine().name());
    String horn = decode("; déjà\n(set-info :source |ü|)(assert false)", WINDOWS);
    assertEquals(2, ProblemReader.read(new Source("t", horn), null).machine().edges().size());
  }

  @Test
  void aCodePageIsRefusedElsewhere() {
    String message =
        "this character is not valid UTF-8, and its code page cannot be told / save the file as UTF-8; other encodings are tolerated only in comments";
    Marked.assertRefused(decode("machine M { node caf$é; }", WINDOWS), message, RlReader::read);
    Marked.assertRefused(
        decode("fact f : true coq $\"\"\"é\"\"\";", WINDOWS), message, RlReader::read);
    for (String name : List.of("caf$é", "$|café|")) {
      Marked.assertRefused(
          decode("(declare-fun " + name + " () Bool)", WINDOWS),
          message,
          source -> ProblemReader.read(source, null));
    }
  }

  @Test
  void whatIsNoTextFileIsNamed(@TempDir Path folder) throws IOException {
    Path binary =
        Files.write(folder.resolve("binary"), new byte[] {0x7F, 'E', 'L', 'F', 2, 0, 0, 1});
    assertEquals("t: this is not a text file: it holds zero bytes", refusal(binary));
    assertEquals("t: this is a folder, not a file", refusal(folder));
    assertEquals("t: there is no such file", refusal(folder.resolve("absent")));
    Path large = folder.resolve("large");
    try (RandomAccessFile file = new RandomAccessFile(large.toFile(), "rw")) {
      file.setLength(Limits.FILE_BYTES + 1L);
    }
    assertEquals("t: the file is larger than the limit of 32 MiB", refusal(large));
  }

  private static String refusal(Path path) {
    return assertThrows(Failure.class, () -> SourceFiles.read(path, "t")).getMessage();
  }
}
