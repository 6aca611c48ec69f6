package io.fadecast.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fadecast.testkit.Outside;
import io.fadecast.testkit.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AlertRulesTest {
  private static final Path PROMETHEUS = Deployment.DEPLOY.resolve("prometheus");

  private static JsonNode prometheusRules() throws IOException {
    return Deployment.yaml(PROMETHEUS.resolve("alerts.yaml")).at("/groups/0/rules");
  }

  @Test
  void grafanaHasTheSameRulesAsPrometheus() throws IOException {
    List<JsonNode> translated = new ArrayList<>();
    for (JsonNode rule : Deployment.grafanaRules()) {
      JsonNode limit = rule.at("/data/1/model/conditions/0/evaluator");
      String comparison = Map.of("gt", ">", "lt", "<").get(limit.get("type").asText());
      String expression =
          "(%s) %s %s"
              .formatted(rule.at("/data/0/model/expr").asText(), comparison, limit.at("/params/0"));
      assertThat(rule.get("condition")).isEqualTo(rule.at("/data/1/refId"));
      assertThat(rule.at("/data/1/model/expression")).isEqualTo(rule.at("/data/0/refId"));
      translated.add(
          Deployment.JSON.valueToTree(
              Map.of(
                  "alert",
                  rule.get("title"),
                  "expr",
                  expression,
                  "for",
                  rule.get("for"),
                  "labels",
                  rule.get("labels"),
                  "annotations",
                  rule.get("annotations"))));
    }
    assertThat(prometheusRules()).containsExactlyElementsOf(translated);
  }

  @Test
  void eachAlertFiresAndClears() throws Exception {
    List<String> fired = new ArrayList<>();
    for (JsonNode test : Deployment.yaml(PROMETHEUS.resolve("alerts-test.yaml")).get("tests")) {
      JsonNode moments = test.get("alert_rule_test");
      assertThat(moments)
          .extracting(moment -> moment.has("exp_alerts"))
          .containsExactly(false, true, false);
      fired.add(moments.at("/1/alertname").asText());
    }
    assertThat(fired).isEqualTo(prometheusRules().findValuesAsText("alert"));
    Program.run(PROMETHEUS, Outside.program("promtool"), "check", "config", "prometheus.yaml")
        .succeeded();
    Program.run(PROMETHEUS, Outside.program("promtool"), "test", "rules", "alerts-test.yaml")
        .succeeded();
  }

  @Test
  void everyQueryNamesTheProvisionedDataSource() throws IOException {
    String uid =
        Deployment.yaml(
                Deployment.DEPLOY.resolve("grafana/provisioning/datasources/prometheus.yaml"))
            .at("/datasources/0/uid")
            .asText();
    assertThat(Deployment.grafanaRules().findValuesAsText("datasourceUid"))
        .containsOnly(uid, "__expr__");
    for (JsonNode dashboard : Deployment.dashboards()) {
      assertThat(dashboard.findValues("datasource"))
          .extracting(source -> source.get("uid").asText())
          .containsOnly(uid);
    }
  }
}
