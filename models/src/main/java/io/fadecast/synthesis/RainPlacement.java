package io.fadecast.synthesis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Puts a year's rain events into its clouds (Resteghini §7.3). Rain may fill the middle half of a
 * cloud of type 4 or 3. Events go longest first into the tightest mask, of type 4 if there is one,
 * and share a mask only when no empty one will do.
 *
 * <p>She assumes that every event finds a mask. One that does not goes wherever there is room,
 * because dropping it would spoil the distribution.
 */
final class RainPlacement {
  private static final double MASK_SHARE = 0.5;

  /** The events by their start, in seconds of the year. They never overlap. */
  final TreeMap<Double, ScaledEvent> events = new TreeMap<>();

  /** The rain that fitted in no mask. */
  final double unmaskedS;

  /** The rain for which the year had no room at all. */
  final double droppedS;

  private static final class Mask {
    final Cloud cloud;
    final List<ScaledEvent> events = new ArrayList<>();
    double freeS;

    Mask(Cloud cloud) {
      this.cloud = cloud;
      freeS = MASK_SHARE * 60 * (cloud.toMinute() - cloud.fromMinute());
    }

    /** Lower is better: empty before shared, then type 4 before type 3. */
    int rank() {
      return (events.isEmpty() ? 0 : 2) + 4 - cloud.type();
    }
  }

  RainPlacement(List<ScaledEvent> chosen, List<Cloud> clouds, double yearS, Random random) {
    List<Mask> masks = clouds.stream().filter(cloud -> cloud.type() >= 3).map(Mask::new).toList();
    List<ScaledEvent> homeless = new ArrayList<>();
    for (ScaledEvent event :
        chosen.stream().sorted(Comparator.comparingDouble(e -> -e.durationS())).toList()) {
      Mask mask = bestMask(masks, event.durationS());
      if (mask == null) {
        homeless.add(event);
      } else {
        mask.events.add(event);
        mask.freeS -= event.durationS();
      }
    }
    masks.forEach(mask -> fill(mask, random));
    double unmasked = 0;
    double dropped = 0;
    for (ScaledEvent event : homeless) {
      if (squeezeIn(event, random.nextDouble() * yearS, yearS) || squeezeIn(event, 0, yearS)) {
        unmasked += event.durationS();
      } else {
        dropped += event.durationS();
      }
    }
    unmaskedS = unmasked;
    droppedS = dropped;
  }

  private static @Nullable Mask bestMask(List<Mask> masks, double durationS) {
    return masks.stream()
        .filter(mask -> mask.freeS >= durationS)
        .min(Comparator.comparingInt(Mask::rank).thenComparingDouble(mask -> mask.freeS))
        .orElse(null);
  }

  /** Spreads the mask's events over it in random order, with even pauses. */
  private void fill(Mask mask, Random random) {
    Collections.shuffle(mask.events, random);
    double cloudS = 60.0 * (mask.cloud.toMinute() - mask.cloud.fromMinute());
    double pauseS = mask.freeS / (mask.events.size() + 1);
    double atS = 60.0 * mask.cloud.fromMinute() + cloudS * (1 - MASK_SHARE) / 2;
    for (ScaledEvent event : mask.events) {
      events.put(atS + pauseS, event);
      atS += pauseS + event.durationS();
    }
  }

  /** Takes the first dry spell from a time on that is long enough; returns whether there is one. */
  private boolean squeezeIn(ScaledEvent event, double fromS, double yearS) {
    double atS = fromS;
    Double earlierS = events.floorKey(fromS);
    for (Map.Entry<Double, ScaledEvent> placed :
        events.tailMap(earlierS == null ? fromS : earlierS, true).entrySet()) {
      if (placed.getKey() >= atS + event.durationS()) {
        break;
      }
      atS = Math.max(atS, placed.getKey() + placed.getValue().durationS());
    }
    if (atS + event.durationS() > yearS) {
      return false;
    }
    events.put(atS, event);
    return true;
  }
}
