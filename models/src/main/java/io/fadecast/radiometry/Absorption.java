package io.fadecast.radiometry;

import io.fadecast.sensor.Weather;
import io.fadecast.station.ChannelCoefficients;
import io.fadecast.station.RetrievalCoefficients;
import io.fadecast.station.Station;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * How a station's sky absorbs and radiates at one frequency, at the zenith. Weather that is absent
 * or far from the site's mean counts as the mean.
 */
public final class Absorption {
  private static final double SAME_CHANNEL_GHZ = 0.011;
  private static final int MAX_SHARED = 16_384;
  private static final Map<Place, Absorption> STANDARD = new ConcurrentHashMap<>();

  private record Place(double altitudeKm, double frequencyGhz) {}

  private final RetrievalCoefficients site;
  private final ChannelCoefficients channel;
  private final boolean fromSoundings;

  private Absorption(
      RetrievalCoefficients site, ChannelCoefficients channel, boolean fromSoundings) {
    this.site = site;
    this.channel = channel;
    this.fromSoundings = fromSoundings;
  }

  /** The station's own coefficients if they list the frequency, else the standard atmosphere's. */
  public static Absorption at(Station station, double frequencyGhz) {
    RetrievalCoefficients own = station.instruments().radiometer().coefficients();
    if (own != null) {
      for (ChannelCoefficients channel : own.channels()) {
        if (Math.abs(channel.frequencyGhz() - frequencyGhz) < SAME_CHANNEL_GHZ) {
          return new Absorption(own, channel, true);
        }
      }
    }
    if (STANDARD.size() > MAX_SHARED) {
      STANDARD.clear();
    }
    return STANDARD.computeIfAbsent(
        new Place(Math.round(station.altitudeM() / 100) / 10.0, frequencyGhz),
        place -> {
          RetrievalCoefficients standard =
              CoefficientFit.standard(place.altitudeKm, place.frequencyGhz);
          return new Absorption(standard, standard.channels().get(0), false);
        });
  }

  /** Whether the coefficients are the site's own. */
  public boolean fromSoundings() {
    return fromSoundings;
  }

  /** The mass absorption coefficient a_V. */
  public double vapourDbPerMm() {
    return channel.vapourDbPerMm();
  }

  /** The mass absorption coefficient a_L. */
  public double liquidDbPerMm() {
    return channel.liquidDbPerMm();
  }

  public double oxygenDb(@Nullable Weather weather) {
    double pressureRatio = 1 + higherHpa(weather) / site.pressureHpa();
    return (channel.oxygenDb() + channel.oxygenDbPerK() * warmerK(weather))
        * pressureRatio
        * pressureRatio;
  }

  /** The mean radiating temperature (Plimon 2014, eq. 56). */
  public double radiatingK(@Nullable Weather weather) {
    double moisterPercent =
        weather == null
            ? 0
            : within(weather.relativeHumidityPercent() - site.relativeHumidityPercent(), 100);
    return channel.radiatingK()
        + channel.radiatingPerK() * warmerK(weather)
        + channel.radiatingPerHpa() * higherHpa(weather)
        + channel.radiatingPerPercent() * moisterPercent;
  }

  /**
   * The attenuation without rain (Resteghini 2014, eq. 4.16). Divided by the sine of a link's
   * elevation, it is what the beacon has already lost at its clear-sky level.
   */
  public double zenithDb(double vapourMm, double liquidMm, @Nullable Weather weather) {
    return oxygenDb(weather) + vapourDbPerMm() * vapourMm + liquidDbPerMm() * liquidMm;
  }

  double residualDb() {
    return channel.residualDb();
  }

  private double warmerK(@Nullable Weather weather) {
    return weather == null ? 0 : within(weather.temperatureC() - site.temperatureC(), 70);
  }

  private double higherHpa(@Nullable Weather weather) {
    return weather == null ? 0 : within(weather.pressureHpa() - site.pressureHpa(), 300);
  }

  private static double within(double departure, double limit) {
    return Math.abs(departure) <= limit ? departure : 0;
  }
}
