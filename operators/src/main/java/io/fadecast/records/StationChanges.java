package io.fadecast.records;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fadecast.input.BadInputException;
import io.fadecast.input.Settings;
import io.fadecast.schemas.StationChange;
import io.fadecast.station.Station;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Stations to and from {@link StationChange}. */
public final class StationChanges {
  /** The time of a change that holds for every sample. */
  public static final Instant ALWAYS = Instant.EPOCH;

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final TypeReference<Map<String, Object>> BLOCK = new TypeReference<>() {};

  private StationChanges() {}

  public static StationChange of(Station station, Instant from) {
    try {
      return new StationChange(
          station.id(), from, JSON.writeValueAsString(Settings.toMap(station)));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static StationChange retirement(String station, Instant from) {
    return new StationChange(station, from, null);
  }

  /**
   * The station after the change, or null if it is retired.
   *
   * @throws BadInputException if the settings are not valid
   */
  public static @Nullable Station station(StationChange change) {
    if (change.getSettings() == null) {
      return null;
    }
    Map<String, Object> block;
    try {
      block = JSON.readValue(change.getSettings(), BLOCK);
    } catch (JsonProcessingException e) {
      throw new BadInputException("the settings are not JSON: " + e.getOriginalMessage(), e);
    }
    Station station = Settings.of(Station.class, block == null ? Map.of() : block);
    if (!station.id().equals(change.getStation())) {
      throw new BadInputException("the settings are those of " + station.id());
    }
    return station;
  }
}
