package io.fadecast.testkit;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assertions;

/** A program that has run to its end, with its standard output and error together. */
public record Program(int exitCode, String output) {
  private static final long PATIENCE_MINUTES = 10;

  /** Runs a command in a folder; each argument is passed as its text. */
  public static Program run(Path folder, Object... command)
      throws IOException, InterruptedException {
    return feed("", folder, command);
  }

  /** The same, with text on standard input. */
  public static Program feed(String input, Path folder, Object... command)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile("program", ".log");
    Process process =
        new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      try (OutputStream in = process.getOutputStream()) {
        in.write(input.getBytes(StandardCharsets.UTF_8));
      }
      boolean ended = process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES);
      String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
      Assertions.assertTrue(ended, () -> Arrays.toString(command) + " did not end:\n" + output);
      return new Program(process.exitValue(), output);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      Files.delete(log);
    }
  }

  /** The output; fails the test unless the program succeeded. */
  public String succeeded() {
    Assertions.assertEquals(0, exitCode, output);
    return output;
  }
}
