package io.fadecast.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.fadecast.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyReferenceTest {
  private static final Path DOCS = Outside.projectRoot().resolve("docs");
  private static final String MARK = "<!-- The tables below are generated. -->\n";

  private static void assertCurrent(Path file, String expected) throws IOException {
    if (Boolean.getBoolean("regenerate")) {
      Files.writeString(file, expected);
    }
    assertThat(Files.readString(file).replace("\r", "").equals(expected))
        .as("%s is current; if not, run KeyReferenceTest with -Dregenerate=true", file)
        .isTrue();
  }

  private static JsonSchema schema() throws IOException {
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
        .getSchema(StationsSchema.text());
  }

  @Test
  void theCommittedSchemaIsCurrent() throws IOException {
    assertCurrent(DOCS.resolve("stations.schema.json"), StationsSchema.text());
  }

  @Test
  void theManualsTablesAreCurrent() throws IOException {
    Path page = DOCS.resolve("configuration.md");
    String text = Files.readString(page).replace("\r", "");
    assertThat(text).contains(MARK);
    assertCurrent(page, text.substring(0, text.indexOf(MARK)) + MARK + KeyTables.markdown());
  }

  @Test
  void theManualsExampleIsReadAndFitsTheSchema() throws IOException {
    String page = Files.readString(DOCS.resolve("configuration.md"));
    String example = page.split("```yaml", -1)[1].split("```", -1)[0];
    assertThat(StationsFile.parse(example, "example").get(0).links()).hasSize(2);
    assertThat(schema().validate(example, InputFormat.YAML)).isEmpty();
    assertThat(schema().validate(example.replace("frequency_ghz", "frequency"), InputFormat.YAML))
        .isNotEmpty();
    assertThat(schema().validate(example.replace("45.48", "145.48"), InputFormat.YAML))
        .isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ka-beacon-1s", "ku-terminal-30s", "links-10s"})
  void realFilesFitTheSchema(String set) throws IOException {
    String yaml = Files.readString(Outside.shared("measurements/" + set + "/stations.yaml"));
    assertThat(schema().validate(yaml, InputFormat.YAML)).isEmpty();
  }
}
