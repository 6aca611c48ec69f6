package io.fadecast.station;

import io.fadecast.input.Key;
import io.fadecast.input.SettingException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A link's adaptive coding and modulation. */
public record AcmSettings(
    @Key(doc = "The carrier's Es/N0 in clear sky.", min = -20, max = 60) double clearSkyDb,
    @Key(doc = "The direction that the carrier takes.", orElse = "downlink") Direction direction,
    @Key(doc = "The implementation margin above each threshold.", orElse = "0", min = 0, max = 20)
        double marginDb,
    @Key(doc = "The further margin needed to step up.", orElse = "0.3", min = 0, max = 10)
        double hysteresisDb,
    @Key(doc = "The modem's MODCODs, or a file that lists them; DVB-S2's when absent.", file = true)
        @Nullable List<Modcod> table) {

  public AcmSettings {
    if (table != null && table.isEmpty()) {
      throw new SettingException("table", "has no MODCOD");
    }
  }

  /** Whose bound decides the MODCOD. */
  public enum Direction {
    DOWNLINK,
    UPLINK;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
