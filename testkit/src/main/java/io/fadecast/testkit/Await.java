package io.fadecast.testkit;

import java.time.Duration;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Assertions;

/** Waits for a condition, with patience enough for a loaded machine. */
public final class Await {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private Await() {}

  /** Returns once the condition holds, or fails the test with the description. */
  public static void until(String description, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.call()) {
      Assertions.assertTrue(System.nanoTime() < deadline, "gave up waiting until " + description);
      Thread.sleep(200);
    }
  }
}
