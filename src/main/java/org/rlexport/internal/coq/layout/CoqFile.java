package org.rlexport.internal.coq.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rlexport.internal.coq.statement.Syntax;

/**
 * One Coq file of a folder.
 *
 * @param needs the names of the files in the same folder that it requires
 * @param sections those that its text holds, each after a line that gives its number
 */
public record CoqFile(String name, String text, List<String> needs, List<Section> sections) {
  private static final Pattern HEADING = Pattern.compile("\\(\\*\\* \\*\\* (\\d{1,9})\\. .*");

  static String heading(int index, Section section) {
    return "(** ** " + (index + 1) + ". " + Syntax.comment(section.title()) + " *)\n";
  }

  public boolean isScript() {
    return sections.stream().anyMatch(section -> section.place() == Section.Place.SCRIPT);
  }

  /** The section that each line of the file, as it is now, belongs to. */
  private List<Optional<Section>> owners(List<String> lines) {
    List<Optional<Section>> owners = new ArrayList<>();
    Optional<Section> current = isScript() ? Optional.of(sections.get(0)) : Optional.empty();
    for (String line : lines) {
      Matcher heading = HEADING.matcher(line);
      if (!isScript() && heading.matches()) {
        int number = Integer.parseInt(heading.group(1));
        current =
            number >= 1 && number <= sections.size()
                ? Optional.of(sections.get(number - 1))
                : current;
      }
      owners.add(current);
    }
    return owners;
  }

  public Optional<Section> sectionAt(String now, int line) {
    List<Optional<Section>> owners = owners(now.lines().toList());
    return owners.isEmpty()
        ? Optional.empty()
        : owners.get(Math.min(Math.max(line, 1), owners.size()) - 1);
  }

  /** The file as it is now, with the sections of these units blank and no line moved. */
  public String without(String now, Set<Unit> dropped) {
    if (sections.stream().noneMatch(section -> dropped.contains(section.unit()))) {
      return now;
    }
    List<String> lines = now.lines().toList();
    List<Optional<Section>> owners = owners(lines);
    StringBuilder kept = new StringBuilder();
    for (int i = 0; i < lines.size(); i++) {
      boolean drop = owners.get(i).filter(section -> dropped.contains(section.unit())).isPresent();
      kept.append(drop ? "" : lines.get(i)).append('\n');
    }
    return kept.toString();
  }
}
