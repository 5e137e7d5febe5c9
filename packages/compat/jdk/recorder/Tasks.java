import java.util.*;
import java.util.concurrent.*;

/** Programs over one FutureTask, its protected methods included. */
class Tasks implements Recorder.Machine {
  private final Threads threads = new Threads();
  private final List<String> resets = new ArrayList<>();
  private Job job;
  private Exposed task;
  private String dones = "";

  private class Exposed extends FutureTask<Object> {
    Exposed(Callable<Object> callable) { super(callable); }
    Exposed(Runnable runnable, Object result) { super(runnable, result); }
    @Override protected void done() { dones += Notation.letter(this); }
    @Override public void set(Object value) { super.set(value); }
    @Override public void setException(Throwable error) { super.setException(error); }
    @Override public boolean runAndReset() { return super.runAndReset(); }
  }

  @Override
  public String step(Step step) {
    var returned = "";
    switch (step.op()) {
      case "new" -> {
        job = new Job(step);
        task = step.has("runnable") ? new Exposed(this::runJob, "given") : new Exposed(job);
      }
      case "run" -> threads.newThread(task).start();
      case "runAndReset" -> {
        int index = resets.size();
        resets.add("pending");
        threads.newThread(() -> resets.set(index, "" + task.runAndReset())).start();
      }
      case "open" -> { if (job.mark.equals("r")) job.gate.release(); }
      case "cancel" -> returned = task.cancel(step.has("interrupt")) + " ";
      case "set" -> task.set("s");
      case "setException" -> task.setException(Notation.error(step.text("error"), "x"));
      default -> throw new IllegalArgumentException(step.op());
    }
    threads.settle();
    return returned + Notation.letter(task) + job.mark + job.calls + dones;
  }

  private void runJob() {
    try {
      job.call();
    } catch (InterruptedException e) {
      throw new RuntimeException(e);
    }
  }

  @Override
  public List<String> end() {
    return List.of(Notation.readings(task), String.join(",", resets));
  }
}
