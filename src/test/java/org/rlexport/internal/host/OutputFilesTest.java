package org.rlexport.internal.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rlexport.testing.Trees;

class OutputFilesTest {
  @TempDir Path folder;

  private Map<String, String> visible() throws IOException {
    Map<String, String> files = Trees.read(folder);
    files.keySet().removeIf(name -> name.startsWith("."));
    return files;
  }

  @Test
  void replacesItsOwnFilesAndLeavesTheRestUntouched() throws IOException {
    OutputFiles output = new OutputFiles(folder, "set");
    output.replace(Map.of("same", "1", "changed", "2", "sub/dropped", "3"));
    Files.writeString(folder.resolve("sub/mine"), "4");
    Files.setLastModifiedTime(folder.resolve("same"), FileTime.fromMillis(0));
    output.replace(Map.of("same", "1", "changed", "5"));
    assertEquals(Map.of("same", "1", "changed", "5", "sub/mine", "4"), visible());
    assertEquals(0, Files.getLastModifiedTime(folder.resolve("same")).toMillis());
  }

  @ParameterizedTest
  @ValueSource(strings = {"mine", "mine/below", "link", "folder"})
  void refusesToOverwriteAndChangesNothing(String name) throws IOException {
    OutputFiles output = new OutputFiles(folder, "set");
    output.replace(Map.of("a", "old"));
    Files.createSymbolicLink(
        folder.resolve("link"), Files.writeString(folder.resolve("mine"), "text"));
    Files.createDirectory(folder.resolve("folder"));
    Map<String, String> before = Trees.read(folder);
    assertThrows(OutputFiles.InTheWay.class, () -> output.replace(Map.of("a", "new", name, "new")));
    assertEquals(before, Trees.read(folder));
  }

  @Test
  void aFailureAmongTheRenamesIsUndone() throws IOException {
    OutputFiles output = new OutputFiles(folder, "set");
    output.replace(Map.of("a", "old", "b", "old"));
    Map<String, String> before = Trees.read(folder);
    assertThrows(
        IOException.class,
        () -> output.replace(new TreeMap<>(Map.of("a", "new", "z".repeat(300), "unwritable"))));
    assertEquals(before, Trees.read(folder));
  }

  @Test
  void aManifestCannotReachOutsideItsFolder() throws IOException {
    Folders.write(folder, Map.of("outside", "kept", "out/.rl-export-set", "../outside\n"));
    new OutputFiles(folder.resolve("out"), "set").replace(Map.of("a", "1"));
    assertEquals("kept", Files.readString(folder.resolve("outside")));
  }
}
