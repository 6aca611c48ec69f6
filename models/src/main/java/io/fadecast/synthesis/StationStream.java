package io.fadecast.synthesis;

import io.fadecast.station.Link;
import io.fadecast.station.Station;
import java.util.Set;

/** Samples the sky over one station: each link at its own period, and the weather at its own. */
final class StationStream {
  private final Station station;
  private final int firstPath;
  private final long startMs;
  private final long weatherPeriodMs;
  private final SyntheticWeather weather;
  private final Channel[] channels;
  private final Components truth = new Components();
  private final double oxygenShare;
  private final double vapourShare;
  private final double cloudShare;
  private final double rainShare;
  private final boolean scintillates;
  private long weatherDueMs;

  StationStream(Site site, int firstPath, Scenario scenario) {
    station = site.station();
    this.firstPath = firstPath;
    startMs = scenario.startMs();
    weatherPeriodMs = scenario.weatherPeriodS() * 1000L;
    weatherDueMs = weatherPeriodMs > 0 ? startMs : Long.MAX_VALUE;
    weather = new SyntheticWeather(site);
    Set<Effect> effects = scenario.effects();
    oxygenShare = effects.contains(Effect.OXYGEN) ? 1 : 0;
    vapourShare = effects.contains(Effect.VAPOUR) ? 1 : 0;
    cloudShare = effects.contains(Effect.CLOUD) ? 1 : 0;
    rainShare = effects.contains(Effect.RAIN) ? 1 : 0;
    scintillates = effects.contains(Effect.SCINTILLATION);
    channels = new Channel[station.links().size()];
    for (int i = 0; i < channels.length; i++) {
      PathModel path = site.paths().get(i);
      double clearGasDb = oxygenShare * path.oxygenDb + vapourShare * path.vapourDb.exceeded(50);
      channels[i] = new Channel(station, station.links().get(i), clearGasDb, scenario);
    }
  }

  /**
   * Sends what is due at a time that lies a share of the way between two steps of the sky, and
   * returns when more is due.
   */
  long emit(long timeMs, Components[] before, Components[] after, double share, SampleSink sink) {
    if (timeMs == weatherDueMs) {
      truth.interpolate(before[firstPath], after[firstPath], share);
      sink.weather(station, weather.at(timeMs, truth.vapourDb));
      weatherDueMs += weatherPeriodMs;
    }
    long dueMs = weatherDueMs;
    for (int i = 0; i < channels.length; i++) {
      Channel channel = channels[i];
      if (timeMs == channel.dueMs) {
        truth.interpolate(before[firstPath + i], after[firstPath + i], share);
        compose(channel);
        sink.sample(station, channel.link, timeMs, channel.receiver.read(timeMs, truth), truth);
        channel.dueMs = startMs + Math.round(++channel.samples * channel.periodMs);
      }
      dueMs = Math.min(dueMs, channel.dueMs);
    }
    return dueMs;
  }

  private void compose(Channel channel) {
    truth.oxygenDb *= oxygenShare;
    truth.vapourDb *= vapourShare;
    truth.cloudDb *= cloudShare;
    truth.rainDb *= rainShare;
    if (scintillates) {
      truth.scintillationDb =
          Turbulence.scintillationDb(
              channel.scintillation.next(), truth.turbulenceDb, truth.rainDb);
    }
  }

  private static final class Channel {
    final Link link;
    final double periodMs;
    final SyntheticReceiver receiver;
    final UnitScintillation scintillation;
    long samples;
    long dueMs;

    Channel(Station station, Link link, double clearGasDb, Scenario scenario) {
      this.link = link;
      periodMs = link.samplePeriodS() * 1000;
      dueMs = scenario.startMs();
      long faultSeed = scenario.seedFor("receiver " + station.id() + "/" + link.id());
      receiver = new SyntheticReceiver(link, clearGasDb, scenario.impairments(), dueMs, faultSeed);
      // Links at one elevation look through the same eddies, so they get the same series.
      long eddySeed = scenario.seedFor("eddies " + station.id() + "/" + link.elevationDeg());
      scintillation = new UnitScintillation(link.samplePeriodS(), eddySeed);
    }
  }
}
