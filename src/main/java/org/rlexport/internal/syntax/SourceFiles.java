package org.rlexport.internal.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;

/**
 * Turns the bytes of any input into clean text. A byte that is not UTF-8 becomes {@link
 * #UNDECODED}, which does no harm in a comment and which each reader refuses elsewhere.
 */
public final class SourceFiles {
  /** Stands for a byte of an unknown code page. */
  public static final char UNDECODED = '\uFFFD';

  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final int LONGEST_ACCENT_RUN = 100;

  private SourceFiles() {}

  /** Reads a file, which messages call by the given name. */
  public static Source read(Path path, String name) {
    if (Files.isDirectory(path)) {
      throw unreadable(name, "this is a folder, not a file");
    }
    try (InputStream file = Files.newInputStream(path);
        InputStream in = unzipped(file)) {
      if (Files.size(path) > Limits.FILE_BYTES) {
        throw tooLarge(name);
      }
      return decode(in.readNBytes(Limits.FILE_BYTES + 1), name);
    } catch (NoSuchFileException e) {
      throw unreadable(name, "there is no such file");
    } catch (AccessDeniedException e) {
      throw unreadable(name, "there is no permission to read the file");
    } catch (IOException e) {
      String reason = e instanceof FileSystemException fault ? fault.getReason() : e.getMessage();
      throw unreadable(name, "the file cannot be read: " + reason);
    }
  }

  /** The content of a stream that gzip has packed, or else the stream's own. */
  private static InputStream unzipped(InputStream file) throws IOException {
    PushbackInputStream in = new PushbackInputStream(file, 2);
    byte[] magic = in.readNBytes(2);
    in.unread(magic);
    return Arrays.equals(magic, new byte[] {0x1F, (byte) 0x8B}) ? new GZIPInputStream(in) : in;
  }

  /** Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
  public static Source decode(byte[] bytes, String name) {
    if (bytes.length > Limits.FILE_BYTES) {
      throw tooLarge(name);
    }
    Charset charset = detect(bytes);
    return of(
        charset.equals(StandardCharsets.UTF_8) ? lenientUtf8(bytes) : new String(bytes, charset),
        name);
  }

  /** Text that is already decoded, with its line ends, spaces and accents in one form. */
  public static Source of(String text, String name) {
    if (text.length() > Limits.FILE_BYTES) {
      throw tooLarge(name);
    } else if (text.indexOf('\0') >= 0) {
      throw unreadable(name, "this is not a text file: it holds zero bytes");
    }
    StringBuilder clean = new StringBuilder(text.length());
    int accents = 0;
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      accents = isAccent(c) ? accents + 1 : 0;
      if (accents > LONGEST_ACCENT_RUN) {
        throw unreadable(name, "a letter has more than " + LONGEST_ACCENT_RUN + " accents");
      }
      boolean dropped =
          c == 0xFEFF
              || (c == '\r' && text.startsWith("\n", i))
              || (c == 0x1A && i == text.length());
      if (!dropped) {
        clean.appendCodePoint(plain(c));
      }
    }
    return new Source(name, Normalizer.normalize(clean, Normalizer.Form.NFC));
  }

  /** The error for a character that has no place in the input's language. */
  public static Failure strayCharacter(Span span, int codePoint) {
    if (codePoint == UNDECODED) {
      return Failure.invalid(
          span,
          "this character is not valid UTF-8, and its code page cannot be told",
          "save the file as UTF-8; other encodings are tolerated only in comments");
    }
    String code = String.format(Locale.ROOT, "U+%04X", codePoint);
    return Failure.invalid(
        span,
        switch (Character.getType(codePoint)) {
          case Character.CONTROL, Character.FORMAT, Character.SURROGATE, Character.UNASSIGNED ->
              "unexpected invisible character " + code;
          default ->
              "unexpected character '"
                  + Character.toString(codePoint)
                  + "'"
                  + (codePoint < 0x80 ? "" : " (" + code + ")");
        });
  }

  private static boolean isAccent(int c) {
    return c >= 0x300
        && (Character.getType(c) == Character.NON_SPACING_MARK
            || Character.getType(c) == Character.COMBINING_SPACING_MARK);
  }

  private static int plain(int c) {
    if (c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029) {
      return '\n';
    }
    return c == '\t' || c == '\f' || c == 0x0B || (c >= 0x80 && Character.isSpaceChar(c)) ? ' ' : c;
  }

  /** Without a mark, wide encodings show in where the zero bytes of ASCII characters fall. */
  private static Charset detect(byte[] bytes) {
    int[] zeros = new int[4];
    int units = Math.min(bytes.length / 4, 1024);
    for (int i = 0; i < units * 4; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    if (units > 0 && (zeros[0] == units || zeros[3] == units)) {
      if (zeros[3] == units && zeros[2] * 2 > units && zeros[0] * 2 < units) {
        return UTF_32LE;
      } else if (zeros[0] == units && zeros[1] * 2 > units && zeros[3] * 2 < units) {
        return UTF_32BE;
      }
    }
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    int even = zeros[0] + zeros[2];
    int odd = zeros[1] + zeros[3];
    if (mark == 0xFFFE || (odd * 2 > units && odd > even * 8)) {
      return StandardCharsets.UTF_16LE;
    }
    boolean bigEndian = mark == 0xFEFF || (even * 2 > units && even > odd * 8);
    return bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }

  /** A lone A0 is the no-break space of every Windows and ISO code page. */
  private static String lenientUtf8(byte[] bytes) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(in.get() == (byte) 0xA0 ? ' ' : UNDECODED);
    }
    return out.flip().toString();
  }

  private static Failure tooLarge(String name) {
    return unreadable(
        name, "the file is larger than the limit of " + (Limits.FILE_BYTES >> 20) + " MiB");
  }

  private static Failure unreadable(String name, String cause) {
    return Failure.invalid(Span.of(new Source(name, "")), cause);
  }
}
