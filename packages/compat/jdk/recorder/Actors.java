import java.util.*;
import java.util.concurrent.*;

/**
 * Four threads that make the calls of a program on one shared object. An interrupt lasts in selvedge/compat, so a
 * thread that was interrupted ends once its call has, and a new one takes its number.
 */
abstract class Actors implements Recorder.Machine {
  private static final String BLOCKED = "~";
  private final Threads threads = new Threads();
  private final Actor[] actors = {new Actor(), new Actor(), new Actor(), new Actor()};

  private class Actor {
    final Semaphore go = new Semaphore(0);
    final Thread thread = threads.newThread(this::work);
    Step next;
    String seen = "-";
    boolean interrupted;

    Actor() {
      thread.start();
    }

    void work() {
      while (!interrupted) {
        go.acquireUninterruptibly();
        seen = Notation.attempt(() -> call(next));
      }
      leave();
    }
  }

  abstract void create(Step step);

  /** Makes one call, on an actor's thread. */
  abstract Object call(Step step) throws Exception;

  /** What the object's queries say. */
  abstract String state();

  /** The `finally` block of a thread that was interrupted. */
  void leave() {}

  /** A step's timeout in hours: none at all, or one that never passes. */
  static long hours(Step step) {
    return step.has("patient") ? 1 : 0;
  }

  @Override
  public String step(Step step) {
    if (step.op().equals("new")) create(step);
    else act(step, step.number("by"));
    threads.settle();
    return String.join(" ", Arrays.stream(actors).map(actor -> actor.seen).toList()) + " | " + state();
  }

  private void act(Step step, int by) {
    boolean blocked = actors[by].seen.equals(BLOCKED);
    if (step.op().equals("interrupt")) {
      if (!blocked) return;
      actors[by].interrupted = true;
      actors[by].thread.interrupt();
    } else if (!blocked) {
      if (actors[by].interrupted) actors[by] = new Actor();
      actors[by].next = step;
      actors[by].seen = BLOCKED;
      actors[by].go.release();
    }
  }

  @Override
  public List<String> end() {
    return List.of();
  }
}
