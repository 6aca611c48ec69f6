# London's path in ITU's P.618 validation examples, at 1 Hz for fade duration and slope.
stations:
  - id: london
    latitude_deg: 51.5
    longitude_deg: -0.14
    altitude_m: 31.4
    climate: {rain_rate_001_mm_h: 26.48052, rain_height_km: 2.452733, rain_probability_percent: 5.3615}
    links: [{id: beacon, frequency_ghz: 29, elevation_deg: 31.077, polarization: horizontal}]
