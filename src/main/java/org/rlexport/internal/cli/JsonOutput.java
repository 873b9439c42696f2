package org.rlexport.internal.cli;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Outcome;
import org.rlexport.internal.pipeline.Target;

/** An outcome in the schema of {@code docs/json.md}. */
final class JsonOutput {
  private static final int SCHEMA = 1;

  private JsonOutput() {}

  static String of(Outcome outcome) {
    JsonObject root = new JsonObject();
    root.addProperty("schema", SCHEMA);
    root.addProperty("exitCode", outcome.exitCode());
    root.add("files", objects(outcome.files(), JsonOutput::file));
    root.add("diagnostics", objects(outcome.findings(), JsonOutput::diagnostic));
    root.add("written", strings(outcome.written().stream().map(Path::toString).toList()));
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(root);
  }

  private static JsonObject file(FileResult file) {
    JsonObject json = new JsonObject();
    json.addProperty("file", file.name());
    json.addProperty("exported", file.exported());
    json.add("theorems", objects(file.claims(), claim -> theorem(file, claim)));
    json.add("diagnostics", objects(file.findings(), JsonOutput::diagnostic));
    json.add("replays", objects(file.replays().entrySet(), r -> replay(r.getKey(), r.getValue())));
    return json;
  }

  private static JsonObject theorem(FileResult file, Claim claim) {
    JsonObject json = new JsonObject();
    json.addProperty("name", claim.name());
    json.addProperty("line", claim.span().line());
    json.addProperty("column", claim.span().column());
    json.addProperty("verdict", file.verdict(claim).toString());
    json.add("checkedBy", strings(file.certifiers(claim).stream().map(Target::key).toList()));
    return json;
  }

  private static JsonObject replay(Target target, Replay replay) {
    JsonObject json = new JsonObject();
    json.addProperty("target", target.key());
    json.addProperty("prover", replay.prover());
    json.addProperty("seconds", replay.time().toMillis() / 1000.0);
    return json;
  }

  private static JsonObject diagnostic(Finding finding) {
    JsonObject json = new JsonObject();
    json.addProperty("kind", finding.kind().name().toLowerCase(Locale.ROOT));
    json.addProperty("file", finding.span().source().name());
    json.addProperty("line", finding.span().line());
    json.addProperty("column", finding.span().column());
    json.addProperty("message", finding.message());
    json.add("details", strings(finding.details()));
    return json;
  }

  private static <T> JsonArray objects(Collection<T> items, Function<T, JsonObject> convert) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(convert.apply(item)));
    return array;
  }

  private static JsonArray strings(List<String> items) {
    JsonArray array = new JsonArray();
    items.forEach(array::add);
    return array;
  }
}
