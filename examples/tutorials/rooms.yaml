apis:
  https://rooms.example.com:
    name: Rooms
    scopes:
      - name: rooms.read
        description: See the rooms

applications:
  night-report:
    name: Night report
    type: SERVICE
    secret: { file: night-report.secret, generate: true }
    allowedApis:
      - resource: https://rooms.example.com
