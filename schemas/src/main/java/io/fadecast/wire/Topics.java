package io.fadecast.wire;

import java.io.Serializable;
import java.util.List;

/** The topics of one installation. Two installations on one Kafka cluster differ in prefix. */
public record Topics(String prefix) implements Serializable {
  public static final Topics DEFAULT = new Topics("fadecast");

  /** Carries {@code Measurement}, keyed by station. */
  public String measurements() {
    return prefix + ".measurements";
  }

  /** Carries {@code Forecast}, keyed by station/link. */
  public String forecasts() {
    return prefix + ".forecasts";
  }

  /** Carries {@code Statistics}, keyed by station/link. */
  public String statistics() {
    return prefix + ".statistics";
  }

  /** Carries {@code Event}, keyed by station/link. */
  public String events() {
    return prefix + ".events";
  }

  /** Carries {@code Rejected}, keyed by reason. */
  public String rejected() {
    return prefix + ".rejected";
  }

  /** Carries {@code GatewayAdvice}, keyed by group. */
  public String gateways() {
    return prefix + ".gateways";
  }

  /** Carries {@code StationChange}, compacted, keyed by station and time. */
  public String stations() {
    return prefix + ".stations";
  }

  /** The topics that the job writes. */
  public List<String> outputs() {
    return List.of(forecasts(), statistics(), events(), rejected(), gateways());
  }
}
