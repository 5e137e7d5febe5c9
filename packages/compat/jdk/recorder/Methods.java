import java.lang.reflect.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.locks.*;
import java.util.stream.*;

/** Prints each public and protected method of the mirrored types, inherited ones included, bar Object's. */
public class Methods {
  static final List<Class<?>> TYPES = List.of(
      Future.class, FutureTask.class, CompletionStage.class, CompletableFuture.class, ExecutorService.class,
      ThreadPoolExecutor.class, ScheduledThreadPoolExecutor.class, ScheduledFuture.class, Executors.class,
      ExecutorCompletionService.class, TimeUnit.class, CountDownLatch.class, Semaphore.class, ReentrantLock.class,
      Condition.class, BlockingQueue.class);

  public static void main(String[] args) {
    for (var type : TYPES) {
      var methods = new ArrayList<>(List.of(type.getMethods()));
      for (var owner = type; owner != null; owner = owner.getSuperclass()) {
        Stream.of(owner.getDeclaredMethods()).filter(m -> Modifier.isProtected(m.getModifiers())).forEach(methods::add);
      }
      methods.stream()
          .filter(method -> !method.isSynthetic() && method.getDeclaringClass() != Object.class)
          .map(method -> describe(type, method))
          .distinct()
          .sorted()
          .forEach(System.out::println);
    }
  }

  static String describe(Class<?> type, Method method) {
    var parameters = Stream.of(method.getParameterTypes()).map(Class::getSimpleName).collect(Collectors.joining(", "));
    int modifiers = method.getModifiers();
    var suffix = Modifier.isStatic(modifiers) ? " static" : Modifier.isProtected(modifiers) ? " protected" : "";
    return type.getSimpleName() + "." + method.getName() + "(" + parameters + ")" + suffix;
  }
}
