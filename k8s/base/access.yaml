# A JobManager starts its own TaskManager pods and elects a leader through ConfigMaps.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: fadecast-flink
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: fadecast-flink
rules:
  - apiGroups: ['']
    resources: [pods, configmaps]
    verbs: [get, list, watch, create, update, patch, delete]
  - apiGroups: ['']
    resources: [services]
    verbs: [get]
  - apiGroups: [apps]
    resources: [deployments, deployments/finalizers]
    verbs: [get, list, watch, update, patch, delete]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: fadecast-flink
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: fadecast-flink}
subjects:
  - {kind: ServiceAccount, name: fadecast-flink}
