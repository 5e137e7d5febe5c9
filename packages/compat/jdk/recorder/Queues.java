import java.util.*;
import java.util.concurrent.*;
import java.util.function.Predicate;

/** Programs over one blocking queue of numbers. */
class Queues extends Actors {
  private BlockingQueue<Integer> queue;

  @Override
  void create(Step step) {
    queue = switch (step.text("type")) {
      case "array" -> new ArrayBlockingQueue<>(step.number("capacity"));
      case "linked" -> new LinkedBlockingQueue<>(step.number("capacity"));
      default -> new SynchronousQueue<>(true); // The JDK promises an order only for a fair one.
    };
  }

  @Override
  Object call(Step step) throws Exception {
    Integer item = step.number("item");
    return switch (step.op()) {
      case "add" -> queue.add(item);
      case "offer" -> queue.offer(item);
      case "timedOffer" -> queue.offer(item, hours(step), TimeUnit.HOURS);
      case "put" -> { queue.put(item); yield null; }
      case "take" -> queue.take();
      case "poll" -> queue.poll();
      case "timedPoll" -> queue.poll(hours(step), TimeUnit.HOURS);
      case "peek" -> queue.peek();
      case "element" -> queue.element();
      case "remove" -> queue.remove();
      case "removeItem" -> queue.remove(item);
      case "removeIf" -> removeIf(each -> each < item);
      case "retainAll" -> removeIf(each -> !List.of(item, 1).contains(each));
      case "contains" -> queue.contains(item);
      case "clear" -> { queue.clear(); yield null; }
      case "drainTo" -> {
        var drained = new ArrayList<Integer>();
        yield queue.drainTo(drained, item) + ":" + String.join(",", drained.stream().map(String::valueOf).toList());
      }
      default -> throw new AssertionError(step.op());
    };
  }

  /** Difference: removing in bulk wakes a putter. In the JDK's ArrayBlockingQueue, only removing one by one does. */
  private boolean removeIf(Predicate<Integer> filter) {
    if (!(queue instanceof ArrayBlockingQueue)) return queue.removeIf(filter);
    var unwanted = queue.stream().filter(filter).toList();
    unwanted.forEach(queue::remove);
    return !unwanted.isEmpty();
  }

  @Override
  String state() {
    return queue + " " + queue.size() + "/" + queue.remainingCapacity();
  }
}
