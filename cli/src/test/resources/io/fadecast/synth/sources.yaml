# The sites of the measured gauge year and radiometer days. The links are made up; the Synthetic
# Storm Technique turns DTU's rain into attenuation on its path.
stations:
  - id: dtu
    latitude_deg: 55.79
    longitude_deg: 12.53
    altitude_m: 50
    links: [{id: beacon, frequency_ghz: 19.701, elevation_deg: 25}]
  - id: payerne
    latitude_deg: 46.81
    longitude_deg: 6.94
    altitude_m: 491
    links: [{id: beacon, frequency_ghz: 19.701, elevation_deg: 35}]
