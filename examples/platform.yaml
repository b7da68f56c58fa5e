# yaml-language-server: $schema=../schema/platform.schema.json
#
# A platform with one application and one hotel. With `npm start` running:
#
#   npm run -s iam -- apply examples/platform.yaml --data .iam
#   node examples/app/server.js

tiers:
  BOUTIQUE:
    users: 200
    devices: 20

# A service that keeps data for each tenant is called whenever one is set up:
#
# services:
#   billing:
#     url: https://billing.internal.example.com
#     version: '12'

apis:
  https://bookings.example.com/api:
    name: Bookings API
    scopes:
      - name: bookings.read
        description: See your bookings
      - name: bookings.write
        description: Make and cancel bookings

applications:
  bookings:
    name: Bookings
    description: Reservations and arrivals
    type: WEB
    # In production, name a variable or a mounted file: { env: BOOKINGS_SECRET }
    secret: { file: bookings.secret, generate: true }
    homeUri: http://127.0.0.1:4200/
    redirectUris: [http://127.0.0.1:4200/callback]
    postLogoutRedirectUris: [http://127.0.0.1:4200/]
    allowedApis:
      - resource: https://bookings.example.com/api
    permissions:
      booking:read: See bookings
      booking:create: Make bookings
      booking:cancel: Cancel bookings
      room:read: See rooms and their state
      room:update: Mark rooms as clean or out of order
    roleTemplates:
      Front desk:
        description: Looks after bookings and arrivals
        permissions: [booking:read, booking:create, booking:cancel, room:read]
      Housekeeping:
        description: Keeps the rooms ready
        permissions: [room:read, room:update]

tenantDefaults:
  settings:
    maxSessionsPerUser: 20

tenants:
  seaside:
    name: Seaside Hotel
    adminEmail: manager@seaside.example.com
    tier: BOUTIQUE
    settings:
      brandColor: '#0b6e75'
    roles:
      Night auditor:
        description: Checks the day’s bookings
        permissions: [booking:read, room:read]
    policy:
      rules:
        - id: late-cancellation
          description: The front desk cannot cancel in the last 24 hours
          roles: [Front desk]
          resource: booking
          actions: [cancel]
          effect: DENY
          condition: { attribute: attributes.hoursLeft, operator: lessThan, value: 24 }
