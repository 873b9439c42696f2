package org.rlexport.internal.syntax;

import java.util.List;
import java.util.Optional;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Finding;

/**
 * All that can be read of a file that may have errors.
 *
 * @param document absent if reading stopped. A declaration with an error, or that rests on one, is
 *     missing from it or holds stand-ins.
 */
public record Draft(Index index, Optional<Document> document, List<Finding> errors) {}
