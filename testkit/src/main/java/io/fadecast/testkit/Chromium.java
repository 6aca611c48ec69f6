package io.fadecast.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assertions;

/** Loads pages in headless Chromium. */
public final class Chromium {
  private Chromium() {}

  /** The page's document once its scripts have run. */
  public static String render(String address, Path scratch)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Outside.program("chromium").toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1600,1000",
                "--virtual-time-budget=4000",
                "--user-data-dir=" + Files.createTempDirectory(scratch, "profile")));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox");
    }
    command.addAll(List.of("--dump-dom", address));
    Path document = Files.createTempFile(scratch, "document", ".html");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(document.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      Assertions.assertTrue(browser.waitFor(3, TimeUnit.MINUTES), "Chromium did not finish");
    } finally {
      browser.destroyForcibly();
    }
    return Files.readString(document);
  }
}
