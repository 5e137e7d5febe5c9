import java.util.concurrent.*;
import java.util.concurrent.locks.*;

/** Programs over one ReentrantLock and one of its conditions. */
class Locks extends Actors {
  private ReentrantLock lock;
  private Condition condition;

  @Override
  void create(Step step) {
    lock = new ReentrantLock(step.has("fair"));
    condition = lock.newCondition();
  }

  @Override
  Object call(Step step) throws Exception {
    return Notation.attempt(() -> result(step)) + "x" + lock.getHoldCount();
  }

  private Object result(Step step) throws Exception {
    return switch (step.op()) {
      // Difference: an interrupt ends a wait in lock() too.
      case "lock", "lockInterruptibly" -> { lock.lockInterruptibly(); yield null; }
      case "tryLock" -> lock.tryLock();
      case "timedLock" -> lock.tryLock(hours(step), TimeUnit.HOURS);
      case "unlock" -> { lock.unlock(); yield null; }
      case "await" -> { condition.await(); yield null; }
      case "awaitUninterruptibly" -> { condition.awaitUninterruptibly(); yield null; }
      case "timedAwait" -> condition.await(1, TimeUnit.HOURS);
      case "signal" -> { condition.signal(); yield null; }
      case "signalAll" -> { condition.signalAll(); yield null; }
      case "getWaitQueueLength" -> lock.getWaitQueueLength(condition);
      default -> throw new AssertionError(step.op());
    };
  }

  @Override
  void leave() {
    while (lock.isHeldByCurrentThread()) lock.unlock();
  }

  @Override
  String state() {
    return lock.isLocked() + "/" + lock.getQueueLength();
  }
}
