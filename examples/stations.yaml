# yaml-language-server: $schema=../docs/stations.schema.json
# Two gateways that can stand in for each other. The climate values are illustrative.
defaults:
  measures: level
  frequency_ghz: 19.701
  satellite_longitude_deg: 25
  uplink_frequency_ghz: 29.5
  forecast: {horizon_s: 10, extra_horizons_s: [60], availability_percent: 99}
  power_control: {range_db: 12, slew_db_per_s: 1}
  acm: {clear_sky_db: 15}

stations:
  - id: milan
    latitude_deg: 45.48
    longitude_deg: 9.23
    altitude_m: 137
    time_zone: Europe/Rome
    diversity: {group: lombardy}
    climate: {rain_rate_001_mm_h: 42, rain_height_km: 3.3, rain_probability_percent: 5.5}
    links:
      - {id: ka, column: milan}
  - id: spino
    latitude_deg: 45.40
    longitude_deg: 9.49
    altitude_m: 84
    time_zone: Europe/Rome
    diversity: {group: lombardy}
    climate: {rain_rate_001_mm_h: 40, rain_height_km: 3.3, rain_probability_percent: 5.3}
    links:
      - {id: ka, column: spino}
