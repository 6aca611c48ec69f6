# The targets of the event method's check. London, Rome and Washington are paths of ITU's P.618
# validation examples. Louvain is the Alphasat station, whose distributions come by --ccdf; its
# probability of rain (London's) and its polarizations are assumed. Maps give the rest.
defaults: {measures: excess_attenuation, sample_period_s: 300}
stations:
  - id: louvain-ka
    latitude_deg: 50.67
    longitude_deg: 4.61
    altitude_m: 160
    climate: {rain_probability_percent: 5.36}
    links: [{id: beacon, frequency_ghz: 19.701, elevation_deg: 30, polarization: vertical}]
  - id: louvain-q
    latitude_deg: 50.67
    longitude_deg: 4.61
    altitude_m: 160
    climate: {rain_probability_percent: 5.36}
    links: [{id: beacon, frequency_ghz: 39.402, elevation_deg: 30, polarization: 45}]
  - id: london
    latitude_deg: 51.5
    longitude_deg: -0.14
    altitude_m: 31.4
    climate:
      rain_rate_001_mm_h: 26.48052
      rain_height_km: 2.452733
      rain_probability_percent: 5.3615
      vapour_scale_mm: 19 # assumed, as is the shape
      vapour_shape: 2.6
    links: [{id: beacon, frequency_ghz: 29, elevation_deg: 31.077, polarization: horizontal}]
  - id: rome
    latitude_deg: 41.9
    longitude_deg: 12.49
    altitude_m: 46.1
    climate: {rain_rate_001_mm_h: 33.936232, rain_height_km: 3.047493, rain_probability_percent: 5.2697}
    links: [{id: beacon, frequency_ghz: 29, elevation_deg: 40.232, polarization: horizontal}]
  - id: washington
    latitude_deg: 39
    longitude_deg: -77
    altitude_m: 77
    climate: {rain_rate_001_mm_h: 44.761, rain_probability_percent: 7.0202}
    links: [{id: beacon, frequency_ghz: 20, elevation_deg: 10, polarization: 45}]
