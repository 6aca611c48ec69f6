format: 1
# Zenith coefficients from 321 soundings, by fadecast retrieve.
# Name this file as instruments.radiometer.coefficients in stations.yaml.
soundings: 321
temperature_c: 9.162900106007783
pressure_hpa: 958.9863110512355
relative_humidity_percent: 62.78727690027351
channels:
- frequency_ghz: 19.701
  vapour_db_per_mm: 0.011144997253574396
  liquid_db_per_mm: 0.3971277118244003
  oxygen_db: 0.05378876649219366
  oxygen_db_per_k: -2.4522915598932613E-4
  radiating_k: 267.40482193284026
  radiating_per_k: 1.0271358305525644
  radiating_per_hpa: 0.06331666214243192
  radiating_per_percent: 0.12824276124277115
  residual_db: 0.002288275689255806
- frequency_ghz: 22.24
  vapour_db_per_mm: 0.031187075968648732
  liquid_db_per_mm: 0.49816195718947587
  oxygen_db: 0.06110177482961258
  oxygen_db_per_k: -2.798776668755513E-4
  radiating_k: 267.3359136242758
  radiating_per_k: 0.9509743113474884
  radiating_per_hpa: 0.055012348476481274
  radiating_per_percent: 0.11808105996469227
  residual_db: 0.015340106938260946
- frequency_ghz: 23.04
  vapour_db_per_mm: 0.02891271783417361
  liquid_db_per_mm: 0.5318342981059596
  oxygen_db: 0.063793873052296
  oxygen_db_per_k: -2.9265484484925863E-4
  radiating_k: 268.26041532525437
  radiating_per_k: 0.9641790084860116
  radiating_per_hpa: 0.06198231696555238
  radiating_per_percent: 0.11214040488591881
  residual_db: 0.008430223301935727
- frequency_ghz: 23.84
  vapour_db_per_mm: 0.023314660743817193
  liquid_db_per_mm: 0.5663368515623077
  oxygen_db: 0.0667002341095796
  oxygen_db_per_k: -3.0646144810971454E-4
  radiating_k: 268.4069047541694
  radiating_per_k: 0.9918898312816906
  radiating_per_hpa: 0.06212401374919218
  radiating_per_percent: 0.11526636597486743
  residual_db: 0.002746767069073011
- frequency_ghz: 25.44
  vapour_db_per_mm: 0.014674479124094322
  liquid_db_per_mm: 0.6377155666606434
  oxygen_db: 0.07323656425834371
  oxygen_db_per_k: -3.3755615296143495E-4
  radiating_k: 267.53282721852867
  radiating_per_k: 1.03257768408455
  radiating_per_hpa: 0.06378579978269018
  radiating_per_percent: 0.13014200449341792
  residual_db: 0.004094892856025504
- frequency_ghz: 26.24
  vapour_db_per_mm: 0.012246826036947335
  liquid_db_per_mm: 0.6745335171476666
  oxygen_db: 0.07691343963654924
  oxygen_db_per_k: -3.5507246742973533E-4
  radiating_k: 266.9383557357755
  radiating_per_k: 1.042349205164458
  radiating_per_hpa: 0.06486128075107857
  radiating_per_percent: 0.13774048918132878
  residual_db: 0.004289357859221079
- frequency_ghz: 27.84
  vapour_db_per_mm: 0.009525774815623687
  liquid_db_per_mm: 0.7502825535924987
  oxygen_db: 0.08522571280530922
  oxygen_db_per_k: -3.9472943235924554E-4
  radiating_k: 265.8973878976492
  radiating_per_k: 1.0480497960896862
  radiating_per_hpa: 0.06653169167397593
  radiating_per_percent: 0.1498311983838905
  residual_db: 0.004215281905115562
- frequency_ghz: 31.4
  vapour_db_per_mm: 0.0076860267445844265
  liquid_db_per_mm: 0.9279310024726363
  oxygen_db: 0.10968200922108486
  oxygen_db_per_k: -5.117782010924271E-4
  radiating_k: 264.46136237162176
  radiating_per_k: 1.0388137175639096
  radiating_per_hpa: 0.06826399155271347
  radiating_per_percent: 0.16451360092027903
  residual_db: 0.004294094856841435
- frequency_ghz: 39.402
  vapour_db_per_mm: 0.008659029832557548
  liquid_db_per_mm: 1.362714888788711
  oxygen_db: 0.22591738153541
  oxygen_db_per_k: -0.001071080745990502
  radiating_k: 262.7779682131839
  radiating_per_k: 1.0086282090647476
  radiating_per_hpa: 0.06941530438714172
  radiating_per_percent: 0.17347616413800213
  residual_db: 0.006378731933313383
