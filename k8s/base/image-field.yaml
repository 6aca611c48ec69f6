# Lets an overlay's "images" reach the FlinkDeployment.
images:
  - {kind: FlinkDeployment, path: spec/image}
