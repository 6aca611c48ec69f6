package io.fadecast.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fadecast.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The files under deploy/ and k8s/, as trees. */
final class Deployment {
  static final Path DEPLOY = Outside.projectRoot().resolve("deploy");
  static final ObjectMapper JSON = new ObjectMapper();

  private Deployment() {}

  static List<JsonNode> documents(String yaml) {
    List<JsonNode> documents = new ArrayList<>();
    new Load(LoadSettings.builder().build())
        .loadAllFromString(yaml)
        .forEach(document -> documents.add(JSON.valueToTree(document)));
    return documents;
  }

  static JsonNode yaml(Path file) throws IOException {
    return documents(Files.readString(file)).get(0);
  }

  static JsonNode grafanaRules() throws IOException {
    return yaml(DEPLOY.resolve("grafana/provisioning/alerting/fadecast.yaml"))
        .at("/groups/0/rules");
  }

  static List<JsonNode> dashboards() throws IOException {
    List<JsonNode> dashboards = new ArrayList<>();
    try (Stream<Path> files = Files.list(DEPLOY.resolve("grafana/dashboards"))) {
      for (Path file : files.toList()) {
        dashboards.add(JSON.readTree(file.toFile()));
      }
    }
    return dashboards;
  }
}
