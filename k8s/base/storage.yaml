# Checkpoints, savepoints and high-availability data, shared by all of Flink's pods.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: fadecast-state
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: {storage: 20Gi}
