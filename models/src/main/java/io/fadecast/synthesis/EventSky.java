package io.fadecast.synthesis;

import io.fadecast.synthesis.library.SkyDay;
import java.time.Instant;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The sky over one site, composed from a library a calendar year at a time (Resteghini ch. 7). */
final class EventSky implements Sky {
  private final DaySelection days;
  private final @Nullable RainSelection rain;
  private final List<EventPath> paths;
  private final Random random;
  private final int stepS;
  private Year year;
  private double yearS;
  private double nowS;
  private float[] liquidMm = {Float.NaN};
  private float[] vapourMm = {Float.NaN};
  private Iterator<Map.Entry<Double, ScaledEvent>> coming = Collections.emptyIterator();
  private @Nullable ScaledEvent event;
  private double eventStartS;

  // Over the years planned so far.
  double rainS;
  double unmaskedS;
  double droppedS;

  EventSky(
      DaySelection days,
      @Nullable RainSelection rain,
      List<EventPath> paths,
      long startMs,
      int stepS,
      long seed) {
    this.days = days;
    this.rain = rain;
    this.paths = paths;
    this.stepS = stepS;
    random = new Random(seed);
    year = Year.from(Instant.ofEpochMilli(startMs).atOffset(ZoneOffset.UTC));
    nowS = startMs / 1000.0 - year.atDay(1).toEpochDay() * 86_400.0;
    plan();
  }

  @Override
  public void next(Components[] into, int first) {
    if (nowS >= yearS) {
      nowS -= yearS;
      year = year.plusYears(1);
      plan();
    }
    int minute = (int) (nowS / 60);
    double share = nowS / 60 - minute;
    double liquid = liquidMm[minute] + share * (liquidMm[minute + 1] - liquidMm[minute]);
    double vapour = vapourMm[minute] + share * (vapourMm[minute + 1] - vapourMm[minute]);
    double rainDb = rainDb();
    for (int i = 0; i < paths.size(); i++) {
      paths.get(i).apply(liquid, vapour, rainDb, into[first + i]);
    }
    nowS += stepS;
  }

  @Override
  public int pathCount() {
    return paths.size();
  }

  private double rainDb() {
    while ((event == null || nowS >= eventStartS + event.durationS()) && coming.hasNext()) {
      Map.Entry<Double, ScaledEvent> placed = coming.next();
      eventStartS = placed.getKey();
      event = placed.getValue();
    }
    return event == null ? 0 : event.factor() * event.event().attenuationDbAt(nowS - eventStartS);
  }

  private void plan() {
    yearS = year.length() * 86_400.0;
    List<SkyDay> chosen = days.nextYear(year.length());
    liquidMm =
        JoinedDays.of(
            chosen.stream().map(SkyDay::liquidMm).toList(),
            days.liquidFactor,
            JoinedDays.LIQUID_JOIN_MINUTES,
            liquidMm[liquidMm.length - 1]);
    vapourMm =
        JoinedDays.of(
            chosen.stream().map(SkyDay::vapourMm).toList(),
            days.vapourFactor,
            JoinedDays.VAPOUR_JOIN_MINUTES,
            vapourMm[vapourMm.length - 1]);
    if (rain != null) {
      List<ScaledEvent> events = rain.nextYear(yearS);
      RainPlacement placement =
          new RainPlacement(events, Cloud.find(liquidMm, vapourMm), yearS, random);
      coming = placement.events.entrySet().iterator();
      event = null;
      rainS += events.stream().mapToDouble(ScaledEvent::durationS).sum();
      unmaskedS += placement.unmaskedS;
      droppedS += placement.droppedS;
    }
  }
}
