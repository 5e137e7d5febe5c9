import java.io.*;
import java.util.*;
import java.util.concurrent.*;

/** Runs each program on standard input, and prints a line of what it saw after each step and at the end. */
public class Recorder {
  interface Machine {
    String step(Step step) throws Exception;

    List<String> end();
  }

  public static void main(String[] args) throws Exception {
    // With one carrier, only one virtual thread runs at a time, which is what Threads.settle relies on.
    System.setProperty("jdk.virtualThreadScheduler.parallelism", "1");
    System.setProperty("jdk.virtualThreadScheduler.maxPoolSize", "1");
    for (var line : new BufferedReader(new InputStreamReader(System.in)).lines().toList()) {
      var trace = new FutureTask<>(() -> trace(args[0], line));
      Thread.startVirtualThread(trace);
      System.out.println(trace.get(1, TimeUnit.MINUTES));
    }
  }

  static String trace(String kind, String program) throws Exception {
    Machine machine = switch (kind) {
      case "stages" -> new Stages();
      case "tasks" -> new Tasks();
      case "pools" -> new Pools();
      case "queues" -> new Queues();
      case "semaphores" -> new Semaphores();
      case "locks" -> new Locks();
      default -> throw new IllegalArgumentException(kind);
    };
    var seen = new ArrayList<String>();
    for (var step : program.split(";")) seen.add(machine.step(Step.parse(step)));
    seen.addAll(machine.end());
    return String.join(";", seen);
  }
}
