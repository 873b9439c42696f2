package org.rlexport.internal.z3;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How calls of {@link Api} cross the pipes of a worker. A call is the number of a context, the
 * number of a method, a mode and the arguments. A reply is {@link #RESULT} and the result, or
 * {@link #ERROR} and a message.
 */
final class Wire {
  /** The mode of a call that gets no reply. */
  static final int SEND = 0;

  /** The mode of a call whose result the worker keeps, as the context's next promise. */
  static final int PROMISE = 1;

  /** The mode of a call that gets a reply. */
  static final int ASK = 2;

  static final int RESULT = 0x5a335f52;
  static final int ERROR = 0x5a335f45;

  /** By their numbers. */
  static final List<Method> METHODS = methods();

  private Wire() {}

  private static List<Method> methods() {
    Map<String, Method> byName = new TreeMap<>();
    for (Method method : Api.class.getMethods()) {
      byName.put(method.getName(), method);
    }
    return List.copyOf(byName.values());
  }

  static void write(DataOutputStream out, Object value) throws IOException {
    if (value instanceof Long number) {
      out.writeLong(number);
    } else if (value instanceof Integer number) {
      out.writeInt(number);
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof long[] numbers) {
      out.writeInt(numbers.length);
      for (long number : numbers) {
        out.writeLong(number);
      }
    } else {
      byte[] bytes = ((String) value).getBytes(StandardCharsets.UTF_8);
      out.writeInt(bytes.length);
      out.write(bytes);
    }
  }

  static Object read(DataInputStream in, Class<?> type) throws IOException {
    if (type == long.class) {
      return in.readLong();
    } else if (type == int.class) {
      return in.readInt();
    } else if (type == boolean.class) {
      return in.readBoolean();
    } else if (type == long[].class) {
      long[] numbers = new long[in.readInt()];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = in.readLong();
      }
      return numbers;
    }
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
