package org.rlexport.internal.z3;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Limits;

/**
 * The program of a {@link Worker}: it loads Z3, says whether it could, and then carries out the
 * calls on its standard input. It has no lambda, since the first one slows a start.
 */
public final class WorkerMain implements Runnable {
  private static final long POLL_MILLIS = 500;

  /** One of Z3's contexts, with what it has promised. */
  private static final class Open {
    final long context = Context.create();
    final List<Long> promised = new ArrayList<>();

    /** The error of a call that got no reply. Later calls rest on that one, so all fail. */
    @Nullable String error;

    long resolve(long handle) {
      return handle < 0 && error == null ? promised.get((int) ~handle) : handle;
    }
  }

  private final DataInputStream in =
      new DataInputStream(new BufferedInputStream(new FileInputStream(FileDescriptor.in)));
  private final DataOutputStream out =
      new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
  private final Map<Integer, Open> contexts = new HashMap<>();
  private final @Nullable Method[] targets = new Method[Wire.METHODS.size()];
  private final String megabytes;

  private WorkerMain(String megabytes) {
    this.megabytes = megabytes;
  }

  /**
   * Takes the id of the process to serve, and the megabytes that Z3 may use. It ends when that
   * process does, whatever Z3 is doing.
   */
  public static void main(String[] args) throws InterruptedException {
    Thread serving = new Thread(null, new WorkerMain(args[1]), "z3", Limits.STACK_BYTES);
    serving.start();
    serving.join(POLL_MILLIS);
    Optional<ProcessHandle> served = ProcessHandle.of(Long.parseLong(args[0]));
    while (serving.isAlive() && served.isPresent() && served.get().isAlive()) {
      serving.join(POLL_MILLIS);
    }
    Runtime.getRuntime().halt(0);
  }

  @Override
  public void run() {
    try {
      boolean loaded = load();
      while (loaded) {
        serve();
      }
    } catch (IOException | ReflectiveOperationException ended) {
      // The other side has gone, or will find that this one has.
    }
  }

  private boolean load() throws IOException {
    try {
      NativeLibrary.install();
      Native.toggleWarningMessages(false);
      Native.globalParamSet("memory_max_size", megabytes);
      // Z3 exits on a failed internal assertion, until a context of this kind has been made.
      long configuration = Native.mkConfig();
      Native.delContext(Native.mkContextRc(configuration));
      Native.delConfig(configuration);
    } catch (LinkageError | RuntimeException | IllegalAccessException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      reply(Wire.ERROR, String.valueOf(cause.getMessage()));
      return false;
    }
    reply(Wire.RESULT, true);
    return true;
  }

  private void serve() throws IOException, ReflectiveOperationException {
    int id = in.readInt();
    Method target = target(in.readUnsignedByte());
    int mode = in.readUnsignedByte();
    Open open = contexts.get(id);
    if (open == null) {
      open = new Open();
      contexts.put(id, open);
    }
    Object[] arguments = arguments(target.getParameterTypes(), open);
    String error = open.error;
    Object result = null;
    if (target.getName().equals("close")) {
      contexts.remove(id);
      error = null;
    }
    try {
      result = error == null ? target.invoke(null, arguments) : null;
    } catch (InvocationTargetException e) {
      if (!(e.getCause() instanceof Z3Exception refusal)) {
        throw e;
      }
      error = String.valueOf(refusal.getMessage());
    }
    if (mode == Wire.ASK) {
      reply(
          error == null ? Wire.RESULT : Wire.ERROR,
          Objects.requireNonNull(error == null ? result : error));
    } else if (error != null) {
      open.error = error;
    } else if (mode == Wire.PROMISE) {
      open.promised.add((Long) Objects.requireNonNull(result));
    }
  }

  private Object[] arguments(Class<?>[] types, Open open) throws IOException {
    Object[] arguments = new Object[types.length];
    arguments[0] = open.context;
    for (int i = 1; i < types.length; i++) {
      arguments[i] = Wire.read(in, types[i]);
      if (arguments[i] instanceof Long handle) {
        arguments[i] = open.resolve(handle);
      } else if (arguments[i] instanceof long[] handles) {
        for (int k = 0; k < handles.length; k++) {
          handles[k] = open.resolve(handles[k]);
        }
      }
    }
    return arguments;
  }

  private Method target(int number) throws NoSuchMethodException {
    Method target = targets[number];
    if (target == null) {
      Method method = Wire.METHODS.get(number);
      Class<?>[] types = new Class<?>[method.getParameterCount() + 1];
      types[0] = long.class;
      System.arraycopy(method.getParameterTypes(), 0, types, 1, types.length - 1);
      try {
        target = Context.class.getMethod(method.getName(), types);
      } catch (NoSuchMethodException plain) {
        target = Native.class.getMethod(method.getName(), types);
      }
      targets[number] = target;
    }
    return target;
  }

  private void reply(int status, Object value) throws IOException {
    out.writeInt(status);
    Wire.write(out, value);
    out.flush();
  }
}
