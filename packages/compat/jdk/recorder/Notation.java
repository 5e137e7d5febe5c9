import java.util.concurrent.*;

/** Values and errors as short text. test/support/notation.ts is its twin. */
class Notation {
  static RuntimeException error(String kind, String tag) {
    var plain = new RuntimeException(tag);
    return switch (kind) {
      case "completion" -> new CompletionException(plain);
      case "cancellation" -> new CancellationException();
      case "execution" -> new CompletionException(new ExecutionException(plain));
      default -> plain;
    };
  }

  static String show(Object value) {
    return switch (value) {
      case null -> "_";
      case CancellationException e -> "Can";
      case CompletionException e -> "Co<" + show(e.getCause()) + ">";
      case ExecutionException e -> "Ex<" + show(e.getCause()) + ">";
      case IllegalStateException e -> "Ill";
      case InterruptedException e -> "Int";
      case RejectedExecutionException e -> "Rej";
      case UnsupportedOperationException e -> "Uns";
      case IllegalMonitorStateException e -> "Mon";
      case java.util.NoSuchElementException e -> "Nse";
      case Throwable e -> "!" + e.getMessage();
      default -> value.toString();
    };
  }

  /** What the action returns, or `^` and what it throws. */
  static String attempt(Callable<Object> action) {
    try {
      return show(action.call());
    } catch (Exception e) {
      return "^" + show(e);
    }
  }

  static String letter(Future<?> future) {
    return future.state().name().substring(0, 1);
  }

  static String readings(Future<?> future) {
    var got = future.isDone() ? attempt(future::get) : "pending";
    return got + " " + attempt(future::resultNow) + " " + attempt(future::exceptionNow);
  }
}
