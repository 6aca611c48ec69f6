package io.fadecast.synthesis.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class CuttersTest {
  private static final double GAP = Double.NaN;
  private static final double CENSORED = 30;

  private static EventCutter cut(double... minutesDb) {
    EventCutter cutter = new EventCutter(new EventCutter.Source("link", 60, 20, 5, 0.2, 0.5));
    for (int i = 0; i < minutesDb.length; i++) {
      cutter.add(60_000L * i, minutesDb[i], minutesDb[i] == CENSORED);
    }
    return cutter;
  }

  @Test
  void anEventRunsThroughShortLullsAndGaps() {
    List<RainEvent> events =
        cut(0, 0.1, 2, -0.1, 0, 4, GAP, 2, 0, 0, 0, 0, 0, 0.4, 0, 0, 0, 0, 0, 3, 0).finish();
    assertThat(events).extracting(RainEvent::startMs).containsExactly(60_000L, 18 * 60_000L);
    assertThat(events.get(0).attenuationDb()).containsExactly(0, 2, 0, 0, 4, 3, 2, 0);
    assertThat(events.get(1).attenuationDb()).containsExactly(0, 3, 0);
  }

  @Test
  void anEventOfUnknownCourseIsLeftOutAndCounted() {
    for (double[] series :
        new double[][] {
          {0, 5, CENSORED, 5, 0}, {5, 3, 0}, {0, 3, 5}, {0, 5, GAP, GAP, GAP, GAP, GAP, GAP, 0}
        }) {
      EventCutter cutter = cut(series);
      assertThat(cutter.finish()).isEmpty();
      assertThat(cutter.leftOut()).isOne();
    }
  }

  @Test
  void harvestingTwiceAddsNothing() {
    EventLibrary once = new EventLibrary(cut(0, 2, 3, 0).finish(), List.of());
    EventLibrary shifted = new EventLibrary(cut(0, 0, 3, 0).finish(), List.of());
    EventLibrary later = new EventLibrary(cut(0, 0, 0, 0, 3, 0).finish(), List.of());
    assertThat(once.plus(once).plus(shifted).events()).hasSize(1);
    assertThat(once.plus(later).events()).hasSize(2);
  }

  @Test
  void aDayIsAveragedByTheMinuteAndMustBeMostlyThere() {
    DayCutter cutter = new DayCutter("radiometer", 45);
    for (int minute = 0; minute < 2000; minute++) {
      if (minute < 100 || minute > 200) {
        cutter.add(60_000L * minute, -0.01, minute);
        cutter.add(60_000L * minute + 30_000, -0.01, minute + 2);
      }
    }
    assertThat(cutter.leftOut()).isOne();
    assertThat(cutter.days()).extracting(SkyDay::date).containsExactly(LocalDate.EPOCH);
    SkyDay day = cutter.days().get(0);
    assertThat(day.liquidMm()).containsOnly(0);
    assertThat(day.vapourMm()[50]).isEqualTo(51);
    assertThat(day.vapourMm()[150]).isEqualTo(151);
  }
}
