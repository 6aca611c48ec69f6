import io.fadecast.itu.RainAttenuation;
import io.fadecast.itu.SlantPath;
import io.fadecast.wire.Topics;

/** Asks the models for a rain margin, and the schemas for a topic, with no Flink or Kafka. */
public final class Margin {
  public static void main(String[] args) {
    // London: 14.25 GHz, 31.08° elevation, horizontal polarization, 51.5° N, 0.031 km up.
    SlantPath path = new SlantPath(14.25, 31.08, 0, 51.5, 0.031);
    RainAttenuation rain = new RainAttenuation(path, 26.48, 2.453); // mm/h at 0.01 %, rain height
    System.out.printf("%s: %.1f dB for 99.99 %%%n", rain.edition(), rain.exceededDb(0.01));

    System.out.println("Live bounds are on " + Topics.DEFAULT.forecasts());
  }
}
