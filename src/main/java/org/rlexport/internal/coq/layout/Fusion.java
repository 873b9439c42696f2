package org.rlexport.internal.coq.layout;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rlexport.internal.certificate.Templates;

/** Joins Coq files into one, in which each is a module. Coq then starts and loads only once. */
public final class Fusion {
  private static final Pattern REQUIRE =
      Pattern.compile("(?m)^(From Coq )?Require (Import |Export )?((?:[^.]|\\.\\S)*)\\.$");
  private static final Pattern NAME = Pattern.compile("\\b((?:RL|Certificate\\.\\w+)\\.\\w+)");

  private final Set<String> inside = new HashSet<>();
  private final Set<String> standard = new LinkedHashSet<>();
  private final Set<String> outside = new LinkedHashSet<>();
  private final StringBuilder body = new StringBuilder();

  /** Adds the file of that full name, such as {@code RL.Rules}, after those that it needs. */
  public void addModule(String name, String text) {
    body.append("\nModule ").append(last(name)).append(".\n");
    add(text);
    body.append("End ").append(last(name)).append(".\n");
    inside.add(name);
  }

  /** Adds a file's text outside any module. */
  public void add(String text) {
    String local = REQUIRE.matcher(text).replaceAll(this::imports);
    body.append(
        NAME.matcher(local).replaceAll(m -> inside.contains(m.group(1)) ? last(m.group(1)) : "$1"));
  }

  private static String last(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  /** Other files are required at the top; all that is left of a requirement is its import. */
  private String imports(MatchResult require) {
    List<String> names = new ArrayList<>();
    for (String name : require.group(3).split("\\s+", -1)) {
      names.add(inside.contains(name) ? last(name) : name);
      if (!inside.contains(name)) {
        (require.group(1) == null ? outside : standard).add(name);
      }
    }
    String kept = require.group(2) == null ? "" : require.group(2) + String.join(" ", names) + ".";
    return Matcher.quoteReplacement(kept);
  }

  /** The joined file, under the heading of a template. */
  public String render(String template) {
    return Templates.render(
        template, Map.of("standard", standard, "outside", outside, "body", body.toString()));
  }
}
