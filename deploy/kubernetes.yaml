# Nodes that each answer requests and solve, on a PostgreSQL database of yours.
# Push the image to your registry and name it below, then:
#   kubectl create secret generic sortie \
#     --from-literal=SORTIE_DATABASE=postgres://USER:PASSWORD@HOST/sortie \
#     --from-literal=SORTIE_API_KEYS=NAME:HASH
#   kubectl apply -f deploy/kubernetes.yaml
apiVersion: apps/v1
kind: Deployment
metadata:
  name: sortie
spec:
  replicas: 2
  selector:
    matchLabels: {app: sortie}
  template:
    metadata:
      labels: {app: sortie}
    spec:
      automountServiceAccountToken: false
      # Kubernetes would otherwise set SORTIE_* variables of its own, after the Service's name.
      enableServiceLinks: false
      containers:
        - name: sortie
          image: sortie:0.1.0
          envFrom:
            - secretRef: {name: sortie}
          env:
            - {name: SORTIE_WORKERS, value: "2"}
            - {name: SORTIE_MAX_JOB_MIB, value: "1536"}
            - {name: SORTIE_LOG_FORMAT, value: json}
          ports:
            - {name: http, containerPort: 8080}
          resources:
            requests: {cpu: "2", memory: 4Gi}
            limits: {memory: 4Gi}
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            timeoutSeconds: 5
          securityContext:
            runAsNonRoot: true
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
            seccompProfile: {type: RuntimeDefault}
---
apiVersion: v1
kind: Service
metadata:
  name: sortie
spec:
  selector: {app: sortie}
  ports:
    - {name: http, port: 80, targetPort: http}
