import java.util.*;
import java.util.concurrent.*;

/** Programs over a graph of CompletableFutures. */
class Stages implements Recorder.Machine {
  private final List<CompletableFuture<Object>> futures = new ArrayList<>();
  private final Map<Integer, Runnable> held = new HashMap<>();
  private final Map<Integer, String> calls = new HashMap<>();

  private interface Body {
    Object call(Object... args);
  }

  @Override
  public String step(Step step) {
    var seen = new StringBuilder();
    if (step.has("id")) futures.add(create(step));
    else seen.append(Notation.attempt(() -> fire(step))).append(" ");
    for (var future : futures) {
      var full = future.toCompletableFuture();
      seen.append(full == future ? Notation.letter(full) : Notation.letter(full).toLowerCase());
    }
    return seen.toString();
  }

  @SuppressWarnings("unchecked")
  private CompletableFuture<Object> create(Step step) {
    int id = step.number("id");
    var a = input(step, "a");
    var b = input(step, "b");
    boolean async = step.has("async");
    Executor on = "direct".equals(step.text("on")) ? Runnable::run : command -> held.put(id, command);
    Body f = args -> {
      calls.merge(id, "(" + String.join(",", Arrays.stream(args).map(Notation::show).toList()) + ")", String::concat);
      if (step.has("throws")) throw Notation.error(step.text("throws"), "t" + id);
      return "v" + id;
    };
    Body inner = args -> {
      f.call(args);
      return b;
    };
    return (CompletableFuture<Object>) switch (step.op()) {
      case "new" -> new CompletableFuture<>();
      case "completedFuture" -> CompletableFuture.completedFuture("v" + id);
      case "completedStage" -> CompletableFuture.completedStage("v" + id);
      case "failedFuture" -> CompletableFuture.failedFuture(Notation.error(step.text("error"), "f" + id));
      case "failedStage" -> CompletableFuture.failedStage(Notation.error(step.text("error"), "f" + id));
      case "supplyAsync" -> CompletableFuture.supplyAsync(() -> f.call(), on);
      case "runAsync" -> CompletableFuture.runAsync(() -> f.call(), on);
      case "completeAsync" -> new CompletableFuture<>().completeAsync(() -> f.call(), on);
      case "copy" -> a.copy();
      case "minimalCompletionStage" -> a.minimalCompletionStage();
      case "toCompletableFuture" -> a.toCompletableFuture();
      case "allOf" -> CompletableFuture.allOf(a, b);
      case "anyOf" -> CompletableFuture.anyOf(a, b);
      case "thenApply" -> async ? a.thenApplyAsync(x -> f.call(x), on) : a.thenApply(x -> f.call(x));
      case "thenAccept" -> async ? a.thenAcceptAsync(x -> f.call(x), on) : a.thenAccept(x -> f.call(x));
      case "thenRun" -> async ? a.thenRunAsync(() -> f.call(), on) : a.thenRun(() -> f.call());
      case "handle" -> async ? a.handleAsync((x, e) -> f.call(x, e), on) : a.handle((x, e) -> f.call(x, e));
      case "whenComplete" -> async
          ? a.whenCompleteAsync((x, e) -> f.call(x, e), on)
          : a.whenComplete((x, e) -> f.call(x, e));
      case "exceptionally" -> async ? a.exceptionallyAsync(e -> f.call(e), on) : a.exceptionally(e -> f.call(e));
      case "thenCompose" -> async
          ? a.thenComposeAsync(x -> (CompletionStage<Object>) inner.call(x), on)
          : a.thenCompose(x -> (CompletionStage<Object>) inner.call(x));
      case "exceptionallyCompose" -> async
          ? a.exceptionallyComposeAsync(e -> (CompletionStage<Object>) inner.call(e), on)
          : a.exceptionallyCompose(e -> (CompletionStage<Object>) inner.call(e));
      case "thenCombine" -> async
          ? a.thenCombineAsync(b, (x, y) -> f.call(x, y), on)
          : a.thenCombine(b, (x, y) -> f.call(x, y));
      case "thenAcceptBoth" -> async
          ? a.thenAcceptBothAsync(b, (x, y) -> f.call(x, y), on)
          : a.thenAcceptBoth(b, (x, y) -> f.call(x, y));
      case "runAfterBoth" -> async ? a.runAfterBothAsync(b, () -> f.call(), on) : a.runAfterBoth(b, () -> f.call());
      case "applyToEither" -> async ? a.applyToEitherAsync(b, x -> f.call(x), on) : a.applyToEither(b, x -> f.call(x));
      case "acceptEither" -> async ? a.acceptEitherAsync(b, x -> f.call(x), on) : a.acceptEither(b, x -> f.call(x));
      case "runAfterEither" -> async ? a.runAfterEitherAsync(b, () -> f.call(), on) : a.runAfterEither(b, () -> f.call());
      default -> throw new IllegalArgumentException(step.op());
    };
  }

  private Object fire(Step step) {
    int id = step.number("a");
    var a = futures.get(id);
    switch (step.op()) {
      case "complete" -> { return a.complete("c" + id); }
      case "completeExceptionally" -> { return a.completeExceptionally(Notation.error(step.text("error"), "x" + id)); }
      case "cancel" -> { return a.cancel(step.has("interrupt")); }
      case "obtrudeValue" -> a.obtrudeValue("o" + id);
      case "obtrudeException" -> a.obtrudeException(Notation.error(step.text("error"), "o" + id));
      case "run" -> Optional.ofNullable(held.remove(id)).ifPresent(Runnable::run);
      default -> throw new IllegalArgumentException(step.op());
    }
    return null;
  }

  private CompletableFuture<Object> input(Step step, String key) {
    return step.has(key) ? futures.get(step.number(key)) : null;
  }

  @Override
  public List<String> end() {
    var seen = new ArrayList<String>();
    for (int id = 0; id < futures.size(); id++) seen.add(calls.getOrDefault(id, "-") + " " + observe(futures.get(id)));
    return seen;
  }

  private static String observe(CompletableFuture<Object> future) {
    var full = future.toCompletableFuture();
    if (!full.isDone()) return "pending";
    var handled = future.handle((x, e) -> Notation.show(e == null ? x : e)).toCompletableFuture().join();
    return handled + " " + Notation.attempt(future::join) + " " + Notation.readings(full);
  }
}
