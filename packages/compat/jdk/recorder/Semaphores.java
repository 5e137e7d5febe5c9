import java.util.concurrent.*;

/** Programs over one Semaphore and one CountDownLatch. */
class Semaphores extends Actors {
  private Semaphore semaphore;
  private CountDownLatch latch;

  @Override
  void create(Step step) {
    semaphore = new Semaphore(step.number("permits"), step.has("fair"));
    latch = new CountDownLatch(step.number("count"));
  }

  @Override
  Object call(Step step) throws Exception {
    int permits = step.number("permits");
    return switch (step.op()) {
      case "acquire" -> { semaphore.acquire(permits); yield null; }
      case "acquireUninterruptibly" -> { semaphore.acquireUninterruptibly(permits); yield null; }
      case "tryAcquire" -> semaphore.tryAcquire(permits);
      case "timedAcquire" -> semaphore.tryAcquire(permits, hours(step), TimeUnit.HOURS);
      case "release" -> { semaphore.release(permits); yield null; }
      case "drainPermits" -> semaphore.drainPermits();
      case "countDown" -> { latch.countDown(); yield null; }
      case "await" -> { latch.await(); yield null; }
      case "timedAwait" -> latch.await(hours(step), TimeUnit.HOURS);
      default -> throw new AssertionError(step.op());
    };
  }

  @Override
  String state() {
    return semaphore.availablePermits() + "/" + semaphore.getQueueLength() + " " + latch.getCount();
  }
}
