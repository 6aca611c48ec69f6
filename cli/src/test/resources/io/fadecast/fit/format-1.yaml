format: 1
# Written by fadecast fit. Use it with forecast: {model: fitted, parameters: <this file>}.
# rain: 748 steps, log-likelihood 484.59
#   phi 0.3693 -0.4185, theta -0.0200 0.7217, omega 2.566e-04, alpha 0.0670, beta 0.9228
#   normalised errors: kurtosis 3.35, Ljung-Box(10) 61.9 (p = 0.000), of their squares 4.4 (p = 0.930)
# dry: 84710 steps, log-likelihood 163899.04
#   phi 0.7237 0.0000, theta -0.7010 -0.2701, omega 2.060e-06, alpha 0.0318, beta 0.9672
#   normalised errors: kurtosis 5.86, Ljung-Box(10) 8788.1 (p = 0.000), of their squares 398.1 (p = 0.000)
step_s: 1.0
threshold_db: 1.5
rain:
  phi_1: 0.3692543606214894
  phi_2: -0.41845893066940315
  theta_1: -0.019962419141593288
  theta_2: 0.7217288396636824
  omega: 2.5656098563320783E-4
  alpha: 0.06697917199283576
  beta: 0.9227596673723861
  start_variance: 0.019481650311344106
dry:
  phi_1: 0.7237031733716449
  phi_2: 0.0
  theta_1: -0.7009508861986841
  theta_2: -0.27005444182866384
  omega: 2.060196245916105E-6
  alpha: 0.031804924933509546
  beta: 0.9671941713112624
  start_variance: 0.0019236502531653512
