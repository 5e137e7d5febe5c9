import java.util.*;
import java.util.concurrent.*;

/** Makes a program's threads, and lets each run as far as it can between two steps. */
class Threads implements ThreadFactory {
  private final List<Thread> made = new CopyOnWriteArrayList<>();

  @Override
  public Thread newThread(Runnable work) {
    var thread = Thread.ofVirtual().unstarted(work);
    made.add(thread);
    return thread;
  }

  /** Waking a virtual thread makes it RUNNABLE at once, so when none is, nothing more can happen. */
  void settle() {
    while (made.stream().anyMatch(thread -> thread.getState() == Thread.State.RUNNABLE)) Thread.yield();
  }
}
