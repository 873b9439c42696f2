package org.rlexport.internal.certificate;

import freemarker.template.Configuration;
import freemarker.template.TemplateException;
import freemarker.template.TemplateExceptionHandler;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Locale;
import java.util.Map;

/** Fills in the FreeMarker files under {@code templates}. Values are never read as templates. */
public final class Templates {
  private static final Configuration CONFIGURATION = configuration();

  private Templates() {}

  /** Renders a template such as {@code coq/Makefile.ftl} over strings, numbers, lists and maps. */
  public static String render(String name, Map<String, ?> values) {
    StringWriter out = new StringWriter();
    try {
      CONFIGURATION.getTemplate(name).process(values, out);
    } catch (IOException | TemplateException e) {
      throw new IllegalStateException("template " + name + " is broken", e);
    }
    return out.toString();
  }

  private static Configuration configuration() {
    Configuration configuration = new Configuration(Configuration.VERSION_2_3_34);
    configuration.setClassForTemplateLoading(Templates.class, "/org/rlexport/templates");
    configuration.setDefaultEncoding("UTF-8");
    configuration.setLocale(Locale.ROOT);
    configuration.setLocalizedLookup(false);
    configuration.setNumberFormat("c");
    configuration.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
    configuration.setLogTemplateExceptions(false);
    return configuration;
  }
}
