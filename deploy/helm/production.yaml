# A start for production: two masters on PostgreSQL, with secrets that you have made.
image:
  repository: registry.example.com/colgen
tls:
  existingSecret: colgen-tls
auth:
  existingSecret: colgen-auth
database:
  existingSecret: colgen-database
master:
  replicas: 2
