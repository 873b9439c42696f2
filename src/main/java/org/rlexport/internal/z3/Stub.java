package org.rlexport.internal.z3;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the calls of one {@link Api} into messages to a worker. */
final class Stub implements InvocationHandler {
  private record Kind(int number, int mode) {}

  private static final Map<String, Kind> KINDS = kinds();
  private static final Object[] NONE = {};

  private final Worker worker;
  private final int context;
  private final Map<List<Object>, Long> promises = new HashMap<>();

  private Stub(Worker worker) {
    this.worker = worker;
    context = worker.newContext();
  }

  /** A new context, which the worker makes at the first call. */
  static Api of(Worker worker) {
    return (Api)
        Proxy.newProxyInstance(
            Api.class.getClassLoader(), new Class<?>[] {Api.class}, new Stub(worker));
  }

  private static Map<String, Kind> kinds() {
    Map<String, Kind> kinds = new HashMap<>();
    for (Method method : Wire.METHODS) {
      int mode = method.isAnnotationPresent(Api.Pure.class) ? Wire.PROMISE : Wire.ASK;
      kinds.put(
          method.getName(),
          new Kind(kinds.size(), method.getReturnType() == void.class ? Wire.SEND : mode));
    }
    return kinds;
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given) {
    Kind kind = Objects.requireNonNull(KINDS.get(method.getName()));
    Object[] arguments = given == null ? NONE : given;
    Long promise = null;
    if (kind.mode() == Wire.PROMISE) {
      promise = ~(long) promises.size();
      Long earlier = promises.putIfAbsent(key(kind, arguments), promise);
      if (earlier != null) {
        return earlier;
      }
    }
    worker.send(context, kind.number(), kind.mode(), arguments);
    return kind.mode() == Wire.ASK ? worker.reply(method.getReturnType()) : promise;
  }

  /** Handles lie close together, so they are scattered to keep the hashes of lists apart. */
  private static List<Object> key(Kind kind, Object[] arguments) {
    List<Object> key = new ArrayList<>();
    key.add(kind.number());
    for (Object argument : arguments) {
      if (argument instanceof long[] handles) {
        for (long handle : handles) {
          key.add(scattered(handle));
        }
      } else {
        key.add(argument instanceof Long handle ? scattered(handle) : argument);
      }
    }
    return key;
  }

  private static Long scattered(long handle) {
    return handle * 0x9e3779b97f4a7c15L;
  }
}
