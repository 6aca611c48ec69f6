package io.fadecast.testkit;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** Data and programs outside the project. A test that lacks one is skipped, or fails under CI. */
public final class Outside {
  private Outside() {}

  /** The project's own top folder. */
  public static Path projectRoot() {
    return Path.of(System.getProperty("fadecast.root", "..")).toAbsolutePath().normalize();
  }

  /** A file or folder of the reference data kept beside the project. */
  public static Path shared(String relative) {
    Path path = projectRoot().resolveSibling("shared").resolve(relative);
    require(Files.exists(path), "needs ../shared/" + relative);
    return path;
  }

  /** A program on the search path. */
  public static Path program(String name) {
    Path found = Path.of(name);
    for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
      if (!found.isAbsolute() && Files.isExecutable(Path.of(folder, name))) {
        found = Path.of(folder, name).toAbsolutePath();
      }
    }
    require(found.isAbsolute(), "needs the program " + name);
    return found;
  }

  /** Skips the test with the reason unless the condition holds; under CI, fails it instead. */
  public static void require(boolean available, String reason) {
    if ("true".equals(System.getenv("CI"))) {
      Assertions.assertTrue(available, reason);
    }
    Assumptions.assumeTrue(available, reason);
  }
}
