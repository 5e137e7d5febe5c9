import java.util.*;
import java.util.concurrent.*;

/** Programs over one ThreadPoolExecutor. Each line marked "Difference" applies one of docs/jdk-differences.md. */
class Pools implements Recorder.Machine {
  private final Threads threads = new Threads();
  private final List<Job> jobs = new ArrayList<>();
  /** Holds null for a job whose submit threw. */
  private final List<Future<?>> futures = new ArrayList<>();
  private final Set<Runnable> running = new HashSet<>();
  private ThreadPoolExecutor pool;
  private int before, after, terminated;

  @Override
  public String step(Step step) {
    var returned = "";
    switch (step.op()) {
      case "new" -> pool = create(step);
      case "submit" -> submit(step);
      case "open" -> jobs.get(step.number("a")).gate.release();
      case "cancel" -> {
        var future = futures.get(step.number("a"));
        if (future != null) returned = future.cancel(step.has("interrupt")) + " ";
        pool.purge(); // Difference: a cancelled job leaves the queue at once.
      }
      case "grow" -> {
        pool.setMaximumPoolSize(pool.getMaximumPoolSize() + 1);
        pool.setCorePoolSize(pool.getCorePoolSize() + 1);
      }
      case "shutdown" -> pool.shutdown();
      case "shutdownNow" -> {
        running.forEach(Pools::cancel); // Difference: the future of an interrupted job is cancelled.
        var dropped = pool.shutdownNow();
        dropped.forEach(Pools::cancel); // Difference: no future is left pending.
        returned = dropped.stream().map(futures::indexOf).toList().toString().replace(" ", "") + " ";
      }
      default -> throw new IllegalArgumentException(step.op());
    }
    threads.settle();
    var seen = new StringBuilder(returned);
    for (int id = 0; id < jobs.size(); id++) {
      seen.append(futures.get(id) == null ? "X" : Notation.letter(futures.get(id))).append(jobs.get(id).mark);
    }
    var phase = pool.isTerminated() ? "T" : pool.isShutdown() ? "S" : "R";
    return seen + " " + phase + pool.getPoolSize() + "/" + pool.getActiveCount() + "/" + pool.getQueue().size();
  }

  /** On a thread of its own, since the caller may be made to run the job. */
  private void submit(Step step) {
    var job = new Job(step);
    jobs.add(job);
    threads.newThread(() -> {
      try {
        pool.submit(job);
      } catch (RejectedExecutionException e) {
        futures.set(step.number("id"), null);
      }
    }).start();
  }

  private ThreadPoolExecutor create(Step step) {
    int capacity = step.number("capacity");
    BlockingQueue<Runnable> queue = capacity == 0 ? new SynchronousQueue<>() : new LinkedBlockingQueue<>(capacity);
    var handler = cancellingWhatItDrops(step.text("policy"));
    return new ThreadPoolExecutor(step.number("core"), step.number("max"), 1, TimeUnit.HOURS, queue, threads, handler) {
      @Override protected <T> RunnableFuture<T> newTaskFor(Callable<T> callable) {
        var future = super.newTaskFor(callable);
        futures.add(future);
        return future;
      }
      @Override protected void beforeExecute(Thread thread, Runnable job) { before++; running.add(job); }
      @Override protected void afterExecute(Runnable job, Throwable error) { after++; running.remove(job); }
      @Override protected void terminated() { terminated++; }
    };
  }

  /** Difference: no future is left pending. */
  private static RejectedExecutionHandler cancellingWhatItDrops(String name) {
    RejectedExecutionHandler policy = switch (name) {
      case "abort" -> new ThreadPoolExecutor.AbortPolicy();
      case "callerRuns" -> new ThreadPoolExecutor.CallerRunsPolicy();
      case "discard" -> new ThreadPoolExecutor.DiscardPolicy();
      case "discardOldest" -> new ThreadPoolExecutor.DiscardOldestPolicy();
      default -> throw new IllegalArgumentException(name);
    };
    return (job, pool) -> {
      var dropped = pool.isShutdown() || name.equals("discard") ? job
          : name.equals("discardOldest") ? pool.getQueue().peek() : null;
      policy.rejectedExecution(job, pool);
      if (dropped != null) cancel(dropped);
    };
  }

  private static void cancel(Runnable job) {
    ((Future<?>) job).cancel(false);
  }

  @Override
  public List<String> end() {
    var results = futures.stream().map(future -> future == null ? "X" : Notation.attempt(future::get)).toList();
    return List.of(
        String.join(" ", results),
        "largest " + pool.getLargestPoolSize() + " tasks " + pool.getTaskCount() + "/" + pool.getCompletedTaskCount(),
        "hooks " + before + "/" + after + "/" + terminated);
  }
}
