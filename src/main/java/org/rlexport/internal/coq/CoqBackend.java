package org.rlexport.internal.coq;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.rlexport.internal.certificate.Backend;
import org.rlexport.internal.certificate.Bundle;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.coq.layout.Fusion;
import org.rlexport.internal.coq.layout.Library;
import org.rlexport.internal.coq.proof.Export;
import org.rlexport.internal.coq.replay.Coq;

/** Writes certificates for Coq. */
public final class CoqBackend implements Backend {
  private final Map<String, String> environment;

  public CoqBackend() {
    this(System.getenv());
  }

  /** A back end whose replays read their settings, such as which Paco to use, from this map. */
  CoqBackend(Map<String, String> environment) {
    this.environment = environment;
  }

  @Override
  public Bundle render(List<Certificate> certificates) {
    return new CoqBundle(certificates, environment);
  }

  /**
   * The name of an input's folder or standalone file. Lower case, so that no two differ by case
   * alone and none is a library's.
   */
  public static String stem(String source) {
    String stem = source.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("\\.[^.]*$", "");
    String name = stem.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_");
    return (name.matches("[a-z].*") ? name : "rl_" + name).replaceFirst("^(.{1,100}).*", "$1");
  }

  /** One file that holds the certificate with its library, and that a bare coqc compiles. */
  public String standalone(Certificate certificate) {
    Export export = new Export(certificate, "standalone");
    Library library = new Library(export.texts());
    List<String> modules =
        export.texts().stream().flatMap(text -> Library.required(text).stream()).toList();
    Fusion fusion = new Fusion();
    for (String module : library.closure(modules)) {
      fusion.addModule("RL." + module, library.texts().getOrDefault(module, ""));
    }
    export
        .files()
        .forEach(file -> fusion.addModule(export.prefix() + "." + file.name(), file.text()));
    fusion.addModule(Export.AUDIT, export.audit());
    return fusion.render("coq/Standalone.v.ftl");
  }

  @Override
  public Optional<String> version() {
    try {
      return Optional.of(Coq.find(environment).toString());
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
