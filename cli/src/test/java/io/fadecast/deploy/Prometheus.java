package io.fadecast.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import io.fadecast.testkit.Outside;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A real Prometheus on loopback, with the shipped rules, scraping the given targets. */
final class Prometheus implements AutoCloseable {
  private final int port;
  private final Process process;

  Prometheus(Path folder, List<String> targets) throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = socket.getLocalPort();
    }
    Path config = folder.resolve("prometheus.yaml");
    Deployment.JSON.writeValue(
        config.toFile(),
        Map.of(
            "global",
            Map.of("scrape_interval", "2s"),
            "rule_files",
            List.of(Deployment.DEPLOY.resolve("prometheus/alerts.yaml").toString()),
            "scrape_configs",
            List.of(
                Map.of("job_name", "all", "static_configs", List.of(Map.of("targets", targets))))));
    process =
        new ProcessBuilder(
                Outside.program("prometheus").toString(),
                "--config.file=" + config,
                "--storage.tsdb.path=" + folder.resolve("series"),
                "--web.listen-address=127.0.0.1:" + port)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("prometheus.log").toFile())
            .start();
  }

  /**
   * The series that a query gives now; none while Prometheus is starting, or if it is malformed.
   */
  JsonNode query(String expression) {
    URI address =
        URI.create(
            "http://127.0.0.1:"
                + port
                + "/api/v1/query?query="
                + URLEncoder.encode(expression, StandardCharsets.UTF_8));
    try (InputStream in = address.toURL().openStream()) {
      return Deployment.JSON.readTree(in).at("/data/result");
    } catch (IOException e) {
      return Deployment.JSON.createArrayNode();
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
