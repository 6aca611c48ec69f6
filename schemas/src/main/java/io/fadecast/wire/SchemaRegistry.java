package io.fadecast.wire;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Writer schemas from a registry's {@code GET /schemas/ids/N}, each fetched once. */
public final class SchemaRegistry {
  private static final int TIMEOUT_MS = 10_000;
  private static final int MAX_ANSWER_BYTES = 1 << 20;
  private static final int MAX_TYPES = 10_000;
  private static final int MAX_REFUSALS = 10_000;
  private static final long REFUSAL_NANOS = TimeUnit.MINUTES.toNanos(1);

  private record Refusal(String problem, long atNanos) {}

  private final String base;
  private final @Nullable String userInfo;
  private final Map<Integer, Schema> schemas = new HashMap<>();
  private final Map<Integer, Refusal> refusals = new HashMap<>();

  /** The user information is {@code name:password} for HTTP basic authentication, or null. */
  public SchemaRegistry(URI address, @Nullable String userInfo) {
    this.base = address.toString().replaceAll("/+$", "");
    this.userInfo = userInfo;
  }

  /** An id that is unknown or unusable is refused for a minute without asking again. */
  synchronized Schema schema(int id) {
    Schema schema = schemas.get(id);
    if (schema != null) {
      return schema;
    }
    Refusal refusal = refusals.get(id);
    if (refusal != null && System.nanoTime() - refusal.atNanos < REFUSAL_NANOS) {
      throw new WireException(refusal.problem);
    }
    try {
      schema = parse(fetch(id));
    } catch (WireException e) {
      if (refusals.size() >= MAX_REFUSALS) {
        refusals.clear();
      }
      String problem = "schema " + id + ": " + e.getMessage();
      refusals.put(id, new Refusal(problem, System.nanoTime()));
      throw new WireException(problem);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "the schema registry at " + base + " did not give schema " + id + ": " + e, e);
    }
    schemas.put(id, schema);
    return schema;
  }

  private byte[] fetch(int id) throws IOException {
    if (id <= 0) {
      throw new WireException("no registry has such an id");
    }
    HttpURLConnection request =
        (HttpURLConnection) URI.create(base + "/schemas/ids/" + id).toURL().openConnection();
    request.setConnectTimeout(TIMEOUT_MS);
    request.setReadTimeout(TIMEOUT_MS);
    request.setInstanceFollowRedirects(false);
    request.setRequestProperty("Accept", "application/vnd.schemaregistry.v1+json");
    if (userInfo != null) {
      byte[] secret = userInfo.getBytes(StandardCharsets.UTF_8);
      request.setRequestProperty(
          "Authorization", "Basic " + Base64.getEncoder().encodeToString(secret));
    }
    int status = request.getResponseCode();
    if (status == HttpURLConnection.HTTP_NOT_FOUND) {
      throw new WireException("the registry does not have it");
    }
    if (status != HttpURLConnection.HTTP_OK) {
      throw new IOException("HTTP status " + status);
    }
    try (InputStream in = request.getInputStream()) {
      return in.readNBytes(MAX_ANSWER_BYTES);
    }
  }

  private static Schema parse(byte[] answer) {
    JsonNode body = JsonInput.parse(answer);
    if (!body.path("schemaType").asText("AVRO").equals("AVRO")) {
      throw new WireException("it is not an Avro schema");
    }
    Schema schema;
    try {
      schema = new Schema.Parser().parse(body.path("schema").asText());
    } catch (RuntimeException e) {
      throw new WireException("it cannot be parsed: " + e.getMessage());
    }
    countTypes(schema, 0);
    return schema;
  }

  /** Refuses a schema that is recursive, or that expands without measure. */
  private static int countTypes(Schema schema, int depth) {
    List<Schema> parts =
        switch (schema.getType()) {
          case RECORD -> schema.getFields().stream().map(Schema.Field::schema).toList();
          case UNION -> schema.getTypes();
          case ARRAY -> List.of(schema.getElementType());
          case MAP -> List.of(schema.getValueType());
          default -> List.of();
        };
    int count = 1;
    for (Schema part : parts) {
      if (depth >= Wire.MAX_DEPTH) {
        throw new WireException("it nests deeper than " + Wire.MAX_DEPTH);
      }
      count += countTypes(part, depth + 1);
      if (count > MAX_TYPES) {
        throw new WireException("it has more than " + MAX_TYPES + " fields");
      }
    }
    return count;
  }
}
