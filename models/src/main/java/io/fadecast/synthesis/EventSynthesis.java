package io.fadecast.synthesis;

import io.fadecast.input.BadInputException;
import io.fadecast.synthesis.library.EventLibrary;
import io.fadecast.synthesis.library.RainEvent;
import io.fadecast.synthesis.library.SkyDay;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Resteghini's synthesizer: series composed from a library's rain events and radiometer days, with
 * the scintillation of P.1853-2. Sites are independent of each other.
 */
public final class EventSynthesis {
  private static final int SIMULATED_DAYS = 730;
  private static final int TWO_SAMPLE_EVENTS = 3000;
  private static final double TWO_SAMPLE_HEADROOM = 1.5;

  private final List<Part> parts = new ArrayList<>();
  private final SyntheticNetwork network;

  /**
   * How well a library serves one site.
   *
   * @param classes of rain, and of liquid and vapour unless the days are simulated
   * @param rainStretch the factor by which events had to be deepened beyond scaling to the link
   * @param unmaskedShare of the rain so far, what fitted under no rain cloud's mask
   * @param droppedShare of the rain so far, what found no room in its year
   */
  public record Fit(
      String station,
      List<ClassUse> classes,
      double rainStretch,
      double liquidFactor,
      double vapourFactor,
      double unmaskedShare,
      double droppedShare) {}

  private record Part(
      String station,
      List<ClassUse> classes,
      @Nullable RainSelection rain,
      DaySelection days,
      EventSky sky) {}

  private EventSynthesis(
      List<Site> sites,
      Function<PathModel, List<RainEvent>> events,
      List<SkyDay> days,
      Scenario scenario) {
    int stepS = SyntheticNetwork.stepS(sites);
    for (Site site : sites) {
      parts.add(part(site, events, days, scenario, stepS));
    }
    Sky sky = new SeparateSkies(parts.stream().map(Part::sky).toList());
    network = new SyntheticNetwork(sites, sky, scenario);
  }

  /** From a library. If it has no radiometer days, they are simulated from each site's climate. */
  public static EventSynthesis of(List<Site> sites, EventLibrary library, Scenario scenario) {
    if (library.events().isEmpty() && scenario.effects().contains(Effect.RAIN)) {
      throw new BadInputException(
          "the library has no rain events; harvest some, or leave rain out of the effects");
    }
    return new EventSynthesis(sites, path -> library.events(), library.days(), scenario);
  }

  /** For comparison: the same composition, of events drawn from the two-sample model. */
  public static EventSynthesis twoSample(List<Site> sites, Scenario scenario) {
    return new EventSynthesis(
        sites,
        path -> {
          double deepestDb = path.rainTarget().exceededDb(path.targetPercents(100)[0]);
          return TwoSampleModel.events(
              TWO_SAMPLE_EVENTS,
              path.path.frequencyGhz(),
              TWO_SAMPLE_HEADROOM * deepestDb,
              scenario.seedFor("two-sample " + path.path));
        },
        List.of(),
        scenario);
  }

  public SyntheticNetwork network() {
    return network;
  }

  /** In the order of the sites. */
  public List<Fit> fits() {
    return parts.stream()
        .map(
            part ->
                new Fit(
                    part.station,
                    part.classes,
                    part.rain == null ? 1 : part.rain.stretch(),
                    part.days.liquidFactor,
                    part.days.vapourFactor,
                    part.sky.unmaskedS / Math.max(1, part.sky.rainS),
                    part.sky.droppedS / Math.max(1, part.sky.rainS)))
        .toList();
  }

  private static Part part(
      Site site,
      Function<PathModel, List<RainEvent>> events,
      List<SkyDay> measuredDays,
      Scenario scenario,
      int stepS) {
    String id = site.station().id();
    PathModel lead =
        site.paths().stream().filter(path -> !path.dry).findFirst().orElse(site.paths().get(0));
    List<ClassUse> classes = new ArrayList<>();
    RainSelection rain = null;
    if (!lead.dry && scenario.effects().contains(Effect.RAIN)) {
      rain =
          new RainSelection(
              events.apply(lead), lead, site.climate, scenario.seedFor("events " + id));
      classes.addAll(rain.uses());
    }
    DaySelection days =
        new DaySelection(
            measuredDays.isEmpty()
                ? SimulatedDays.of(site.climate, SIMULATED_DAYS, scenario.seedFor("sky " + id))
                : measuredDays,
            site.climate,
            site.station().latitudeDeg(),
            scenario.seedFor("days " + id));
    if (!measuredDays.isEmpty()) {
      classes.addAll(days.uses());
    }
    List<EventPath> paths =
        site.paths().stream().map(p -> new EventPath(p, lead, site.climate.vapourMm())).toList();
    long seed = scenario.seedFor("placement " + id);
    EventSky sky = new EventSky(days, rain, paths, scenario.startMs(), stepS, seed);
    return new Part(id, List.copyOf(classes), rain, days, sky);
  }
}
