# The label names the Strimzi cluster.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fadecast.measurements
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {min.insync.replicas: 2, retention.ms: 604800000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fadecast.forecasts
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 12
  replicas: 3
  config: {min.insync.replicas: 2, retention.ms: 86400000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fadecast.statistics
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 3
  replicas: 3
  config: {min.insync.replicas: 2, retention.ms: 2592000000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fadecast.events
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 3
  replicas: 3
  config: {min.insync.replicas: 2, retention.ms: 2592000000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fadecast.rejected
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 1
  replicas: 3
  config: {min.insync.replicas: 2, retention.ms: 604800000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fadecast.gateways
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 1
  replicas: 3
  config: {min.insync.replicas: 2, retention.ms: 604800000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: fadecast.stations
  labels: {strimzi.io/cluster: kafka}
spec:
  partitions: 1
  replicas: 3
  config: {min.insync.replicas: 2, cleanup.policy: compact}
