package io.fadecast.station;

import io.fadecast.input.Key;
import io.fadecast.input.SettingException;

/** Mean cloud amounts, as in the atlas of Warren et al. (1986). The types do not overlap. */
public record CloudCover(
    @Key(doc = "The total cloud cover.", min = 0, max = 100) double totalPercent,
    @Key(doc = "The cover of cumulonimbus.", min = 0, max = 100) double cumulonimbusPercent,
    @Key(doc = "The cover of cumulus.", min = 0, max = 100) double cumulusPercent,
    @Key(doc = "The cover of nimbostratus.", min = 0, max = 100) double nimbostratusPercent,
    @Key(doc = "The cover of stratus.", min = 0, max = 100) double stratusPercent) {

  public CloudCover {
    if (!(cumulonimbusPercent + cumulusPercent + nimbostratusPercent + stratusPercent
        <= totalPercent + 1e-9)) {
      throw new SettingException("total_percent", "must be at least the sum of the four types");
    }
  }
}
