package org.rlexport.internal.coq.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.certificate.Templates;
import org.rlexport.internal.coq.layout.Audited;
import org.rlexport.internal.coq.layout.CoqFile;
import org.rlexport.internal.coq.layout.Layout;
import org.rlexport.internal.coq.layout.Section;
import org.rlexport.internal.coq.layout.Unit;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Machine;

/** All the Coq files of one input. */
public final class Export {
  public static final String AUDIT = "Audit";

  private final String folder;
  private final Machine machine;
  private final List<Unit> units;
  private final List<CoqFile> files = new ArrayList<>();
  private final List<Audited> audited = new ArrayList<>();

  public Export(Certificate certificate, String folder) {
    this.folder = folder;
    this.machine = certificate.machine();
    Context context = new Context(certificate);
    String source = certificate.sourceName().replaceFirst("(?s).*[/\\\\]", "");
    files.add(
        new CoqFile(Layout.STATEMENT, context.statement().text(source), List.of(), List.of()));
    files.addAll(new Layout(prefix(), sections(context), context.units().size()).files());
    this.units = context.units();
  }

  private List<Section> sections(Context context) {
    Development development = context.certificate().development();
    MachineSections model = new MachineSections(context);
    List<Section> sections = new ArrayList<>(model.edges());
    audited.addAll(model.audited());
    development.document().components().forEach(part -> sections.addAll(model.component(part)));
    FactSections facts = new FactSections(context, prefix());
    development.facts().forEach(fact -> sections.addAll(facts.of(fact)));
    audited.addAll(facts.audited());
    for (List<Checked> group : development.groups()) {
      TheoremSections theorems = new TheoremSections(context, group);
      sections.addAll(theorems.sections());
      audited.addAll(theorems.audited());
    }
    for (Development.Refutation refutation : development.refutations()) {
      RunSections run = new RunSections(context, refutation);
      sections.addAll(run.sections());
      audited.add(run.audited());
    }
    if (development.document().horn() != null) {
      ClauseSections clauses = new ClauseSections(context, development.document().horn());
      sections.add(clauses.section());
      audited.add(clauses.audited());
    }
    sections.addAll(0, List.of(model.model(), model.link()));
    return sections;
  }

  public String folder() {
    return folder;
  }

  /** The logical path of the folder. */
  public String prefix() {
    return "Certificate." + folder;
  }

  public Machine machine() {
    return machine;
  }

  public List<Unit> units() {
    return units;
  }

  /** The statement and the proof files, each after those that it needs. */
  public List<CoqFile> files() {
    return files;
  }

  public List<String> texts() {
    return files.stream().map(CoqFile::text).toList();
  }

  public List<Audited> audited() {
    return audited;
  }

  public String path(String file) {
    return folder + "/" + file + ".v";
  }

  public String audit() {
    List<Map<String, Object>> entries = new ArrayList<>();
    for (Audited entry : audited) {
      String name = entry.name();
      entries.add(
          Map.of("stated", name != null, "name", String.valueOf(name), "proof", entry.proof()));
    }
    return Templates.render("coq/Audit.v.ftl", Map.of("prefix", prefix(), "entries", entries));
  }
}
