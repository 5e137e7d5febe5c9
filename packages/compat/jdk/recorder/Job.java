import java.util.concurrent.*;

/** A function that waits at a gate. Its mark is `-` unstarted, `r` running, `i` interrupted or `e` ended. */
class Job implements Callable<Object> {
  final Semaphore gate = new Semaphore(0);
  private final Step step;
  String mark = "-";
  int calls;

  Job(Step step) {
    this.step = step;
  }

  @Override
  public Object call() throws InterruptedException {
    calls++;
    mark = "r";
    try {
      if (step.has("stubborn")) gate.acquireUninterruptibly();
      else gate.acquire();
    } catch (InterruptedException e) {
      mark = "i";
      throw e;
    }
    mark = "e";
    if (step.has("throws")) throw Notation.error(step.text("throws"), "t");
    return "v";
  }
}
