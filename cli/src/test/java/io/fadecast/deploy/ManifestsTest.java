package io.fadecast.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.fadecast.testkit.Outside;
import io.fadecast.testkit.Program;
import io.fadecast.wire.Topics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestsTest {
  private static final Map<String, String> DEFINITIONS =
      Map.of(
          "FlinkDeployment",
          "k8s/flinkdeployments.flink.apache.org-v1.yml",
          "KafkaTopic",
          "k8s/043-Crd-kafkatopic.yaml");

  @ParameterizedTest
  @ValueSource(strings = {"k8s/base", "k8s/overlays/example"})
  void customResourcesMatchTheirDefinitions(String folder) throws Exception {
    List<JsonNode> resources =
        Deployment.documents(
            Program.run(Outside.projectRoot(), Outside.program("kubectl"), "kustomize", folder)
                .succeeded());
    List<String> checked = new ArrayList<>();
    for (JsonNode resource : resources) {
      String definition = DEFINITIONS.get(resource.get("kind").asText());
      if (definition != null) {
        JsonSchema schema =
            schemaOf(
                Deployment.yaml(Outside.shared(definition)), resource.get("apiVersion").asText());
        assertThat(schema.validate(resource)).isEmpty();
        ObjectNode misspelt = resource.deepCopy();
        misspelt.withObjectProperty("spec").put("replicaz", 1);
        assertThat(schema.validate(misspelt)).isNotEmpty();
        checked.add(resource.at("/metadata/name").asText());
      }
    }
    List<String> expected = new ArrayList<>(Topics.DEFAULT.outputs());
    expected.addAll(List.of("fadecast", Topics.DEFAULT.measurements(), Topics.DEFAULT.stations()));
    assertThat(checked).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(Deployment.JSON.valueToTree(resources).findValuesAsText("runAsNonRoot"))
        .containsExactly("true", "true");
  }

  @Test
  void composePublishesPortsOnLoopbackOnly() throws IOException {
    List<JsonNode> ports =
        Deployment.yaml(Deployment.DEPLOY.resolve("compose.yaml")).findValues("ports");
    assertThat(ports)
        .hasSize(5)
        .allSatisfy(
            list -> assertThat(list).allMatch(port -> port.asText().startsWith("127.0.0.1:")));
  }

  private static JsonSchema schemaOf(JsonNode definition, String apiVersion) {
    for (JsonNode version : definition.at("/spec/versions")) {
      if (apiVersion.equals(
          definition.at("/spec/group").asText() + "/" + version.get("name").asText())) {
        JsonNode schema = version.at("/schema/openAPIV3Schema");
        refuseUnknownFields(schema.at("/properties/spec"));
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(schema);
      }
    }
    throw new AssertionError(apiVersion + " is not served");
  }

  /** Kubernetes drops an unknown field without a word, so here it is an error. */
  private static void refuseUnknownFields(JsonNode schema) {
    if (schema.has("properties")) {
      schema.get("properties").forEach(ManifestsTest::refuseUnknownFields);
      ((ObjectNode) schema).putIfAbsent("additionalProperties", Deployment.JSON.valueToTree(false));
    }
    if (schema.has("items")) {
      refuseUnknownFields(schema.get("items"));
    }
  }
}
