package org.rlexport.internal.coq.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rlexport.internal.certificate.Templates;

/**
 * Deals sections out to files. A small input gets one proof file, for each start of Coq has its
 * price. A large one keeps its arithmetic in files that need neither the statement nor each other.
 */
public final class Layout {
  public static final String STATEMENT = "Statement";
  public static final String MAIN = "Proofs";
  private static final String MODEL = "Model";
  private static final String LINK = "Link";

  /** The weight of proof text up to which one file is quickest. */
  private static final int SMALL = 250_000;

  /** The weight of checks that is worth a file of their own. */
  private static final int PART = 150_000;

  private static final int MOST_PARTS = 8;
  private static final int MOST_SHELVES = 12;

  private final String prefix;
  private final int unitsAShelf;
  private final boolean linkApart;
  private final boolean oneUnit;
  private final Map<String, List<Section>> files = new LinkedHashMap<>();

  public Layout(String prefix, List<Section> sections, int units) {
    this.prefix = prefix;
    long shelves = Math.max(2, Math.min(MOST_SHELVES, size(sections) / SMALL));
    this.unitsAShelf = units <= MOST_SHELVES ? 1 : (int) ((units + shelves - 1) / shelves);
    this.linkApart =
        size(sections.stream().filter(s -> s.place() == Section.Place.MODEL).toList()) > SMALL;
    this.oneUnit = units <= 2;
    boolean small = size(sections) <= SMALL;
    Map<Unit, List<Section>> checks = new LinkedHashMap<>();
    for (Section section : sections) {
      if (!small && section.place() == Section.Place.CHECK) {
        checks.computeIfAbsent(section.unit(), unit -> new ArrayList<>()).add(section);
      } else {
        add(home(section, small), List.of(section));
      }
    }
    checks.forEach(this::spread);
    files.put(MAIN, Objects.requireNonNull(files.remove(MAIN)));
  }

  private static long size(List<Section> sections) {
    return sections.stream().mapToLong(Section::weight).sum();
  }

  private void add(String file, List<Section> sections) {
    files.computeIfAbsent(file, name -> new ArrayList<>()).addAll(sections);
  }

  private String home(Section section, boolean small) {
    return switch (section.place()) {
      case SCRIPT -> section.unit().scriptModule();
      case MODEL -> small ? MAIN : MODEL;
      case LINK -> linkApart ? LINK : MAIN;
      case DATA, CHECK -> small ? MAIN : shelf(section.unit());
      case MAIN -> MAIN;
    };
  }

  /** The file of a unit's data. The machine's is the model, as is that of an only theorem. */
  private String shelf(Unit unit) {
    return unit.index() == 0 || (oneUnit && !linkApart)
        ? MODEL
        : "Arithmetic" + ((unit.index() - 1) / unitsAShelf + 1);
  }

  /** An even number of parts keeps two cores busy. What is too little for a file stays at home. */
  private void spread(Unit unit, List<Section> checks) {
    long total = size(checks);
    long count = Math.min(MOST_PARTS, 2 * Math.max(1, total / (2L * PART)));
    Map<Long, List<Section>> parts = new TreeMap<>();
    long before = 0;
    for (Section check : checks) {
      long part = (before + check.weight() / 2) * count / total + 1;
      parts.computeIfAbsent(part, k -> new ArrayList<>()).add(check);
      before += check.weight();
    }
    boolean shared = parts.values().stream().filter(part -> size(part) > PART).count() > 1;
    parts.forEach(
        (k, part) -> {
          boolean apart = shared && size(part) > PART;
          add(apart ? "Part" + unit.index() + "_" + k : shelf(unit), part);
        });
  }

  /** The proof files, each after those that it needs. */
  public List<CoqFile> files() {
    List<CoqFile> all = new ArrayList<>();
    files.forEach((name, sections) -> all.add(file(name, sections)));
    return all;
  }

  private CoqFile file(String name, List<Section> sections) {
    if (sections.get(0).place() == Section.Place.SCRIPT) {
      String text = sections.get(0).text();
      List<String> needs = new ArrayList<>(List.of(STATEMENT));
      files.keySet().stream()
          .filter(
              f ->
                  text.contains("\nRequire Import " + prefix + "." + f + ".\n")
                      && !f.equals(name)
                      && isScript(f))
          .forEach(needs::add);
      return new CoqFile(name, text, needs, sections);
    }
    boolean main = name.equals(MAIN);
    List<String> required =
        new ArrayList<>(main || name.equals(LINK) ? List.of(STATEMENT) : List.of());
    Set<String> imported = new LinkedHashSet<>();
    if (main) {
      files.keySet().forEach(file -> (isScript(file) ? required : imported).add(file));
    } else if (!name.equals(MODEL)) {
      imported.add(MODEL);
      for (Section section : sections) {
        imported.add(shelf(section.unit()));
        section.unit().reads().forEach(unit -> imported.add(shelf(unit)));
      }
    }
    imported.remove(name);
    Map<String, Object> values = new HashMap<>();
    values.put("title", title(name));
    values.put("derives", main);
    values.put("library", Library.mentioned(sections.stream().map(Section::text)));
    values.put("required", required.stream().map(file -> prefix + "." + file).toList());
    values.put("imported", imported.stream().map(file -> prefix + "." + file).toList());
    values.put(
        "sections",
        IntStream.range(0, sections.size())
            .mapToObj(i -> CoqFile.heading(i, sections.get(i)) + sections.get(i).text())
            .toList());
    List<String> needs = Stream.concat(required.stream(), imported.stream()).toList();
    return new CoqFile(name, Templates.render("coq/Proofs.v.ftl", values), needs, sections);
  }

  private boolean isScript(String file) {
    return files.getOrDefault(file, List.of()).stream()
        .limit(1)
        .anyMatch(s -> s.place() == Section.Place.SCRIPT);
  }

  private static String title(String name) {
    return switch (name) {
      case MAIN -> "The proofs of the claims in Statement.v";
      case MODEL -> "The machine as data, and side conditions";
      case LINK -> "The tie between the model and the statement";
      default -> "Side conditions, with plans for the checker";
    };
  }
}
